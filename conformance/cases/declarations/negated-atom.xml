<div xmlns="http://www.tei-c.org/ns/1.0">
  <fsdDecl>
    <fsDecl type="word">
      <fDecl name="form"><vRange><vNot><string/></vNot></vRange></fDecl>
      <fDecl name="count"><vRange><vNot><numeric value="0"/></vNot></vRange></fDecl>
    </fsDecl>
  </fsdDecl>
  <fs type="word"><f name="form"><string>nyumba</string></f><f name="count"><numeric value="2"/></f></fs>
  <fs type="word"><f name="form">12</f><f name="count">12</f></fs>
  <fs type="word"><f name="form"><string/></f></fs>
  <fs type="word"><f name="form"><numeric value="2"/></f></fs>
  <fs type="word"><f name="form"><symbol value="nyumba"/></f></fs>
  <fs type="word"><f name="count">many</f></fs>
</div>

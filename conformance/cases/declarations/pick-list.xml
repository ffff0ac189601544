<div xmlns="http://www.tei-c.org/ns/1.0">
  <fsdDecl>
    <fsDecl type="scene">
      <fDecl name="mood"><vRange><vColl><string>calm</string><string>tense</string></vColl></vRange></fDecl>
      <fDecl name="place"><vRange><vColl><string>harbour</string></vColl></vRange></fDecl>
      <fDecl name="remark"><vRange><vColl/></vRange></fDecl>
    </fsDecl>
  </fsdDecl>
  <fs type="scene"><f name="mood"><string>calm</string></f><f name="place"><string>harbour</string></f></fs>
  <fs type="scene"><f name="mood"><vColl><string>tense</string><string>calm</string></vColl></f></fs>
  <fs type="scene"><f name="remark"><numeric value="4"/></f></fs>
  <fs type="scene"><f name="mood"><string>merry</string></f></fs>
</div>

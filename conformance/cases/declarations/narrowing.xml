<div xmlns="http://www.tei-c.org/ns/1.0">
  <fsdDecl>
    <fsDecl type="noun">
      <fDecl name="case"><vRange><vAlt><symbol value="abs"/><symbol value="erg"/><symbol value="dat"/></vAlt></vRange></fDecl>
      <fDecl name="class"><vRange><numeric value="1" max="8" trunc="true"/></vRange></fDecl>
      <fDecl name="animate"><vRange><vAlt><binary value="true"/><binary value="false"/></vAlt></vRange></fDecl>
    </fsDecl>
  </fsdDecl>
  <fs type="noun"><f name="case"><vNot><symbol value="erg"/></vNot></f></fs>
  <fs type="noun"><f name="case"/></fs>
  <fs type="noun"><f name="case">erg</f><f name="class">3</f><f name="animate">true</f></fs>
</div>

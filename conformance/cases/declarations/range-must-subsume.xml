<div xmlns="http://www.tei-c.org/ns/1.0">
  <fsdDecl>
    <fsDecl type="noun">
      <fDecl name="case"><vRange><vAlt><symbol value="abs"/><symbol value="erg"/></vAlt></vRange></fDecl>
      <fDecl name="class"><vRange><numeric value="1" max="8" trunc="true"/></vRange></fDecl>
    </fsDecl>
  </fsdDecl>
  <fs type="noun"><f name="case"><vAlt><symbol value="abs"/><symbol value="egr"/></vAlt></f></fs>
  <fs type="noun"><f name="case"><vNot><vAlt><symbol value="abs"/><symbol value="erg"/></vAlt></vNot></f></fs>
  <fs type="noun"><f name="case">dat</f></fs>
  <fs type="noun"><f name="class"><numeric value="7" max="9" trunc="true"/></f></fs>
  <fs type="noun"><f name="class"><numeric value="2.5"/></f></fs>
  <fs type="noun"><f name="class"><numeric value="2" max="3" trunc="true"/></f></fs>
</div>

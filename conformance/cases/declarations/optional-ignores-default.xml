<div xmlns="http://www.tei-c.org/ns/1.0">
  <fsdDecl>
    <fsDecl type="noun">
      <fDecl name="case" optional="false"><vRange><vAlt><symbol value="abs"/><symbol value="erg"/></vAlt></vRange><vDefault><symbol value="abs"/></vDefault></fDecl>
      <fDecl name="number"><vRange><vAlt><symbol value="sg"/><symbol value="pl"/></vAlt></vRange><vDefault><symbol value="sg"/></vDefault></fDecl>
    </fsDecl>
  </fsdDecl>
  <fs type="noun"/>
  <fs type="noun"><f name="number"><default/></f></fs>
</div>

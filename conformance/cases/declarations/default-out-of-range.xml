<div xmlns="http://www.tei-c.org/ns/1.0">
  <fsdDecl>
    <fsDecl type="noun">
      <fDecl name="case"><vRange><vAlt><symbol value="abs"/><symbol value="erg"/></vAlt></vRange><vDefault><binary value="false"/></vDefault></fDecl>
    </fsDecl>
  </fsdDecl>
  <fs type="noun"/>
  <fs type="noun"/>
</div>

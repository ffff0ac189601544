<div xmlns="http://www.tei-c.org/ns/1.0">
  <fsdDecl>
    <fsDecl type="noun"><fDecl name="a"><vRange><vAlt><binary value="true"/><binary value="false"/></vAlt></vRange></fDecl></fsDecl>
    <fsDecl type="noun"><fDecl name="b"><vRange><vAlt><binary value="true"/><binary value="false"/></vAlt></vRange></fDecl></fsDecl>
  </fsdDecl>
</div>

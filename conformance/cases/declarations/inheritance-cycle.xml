<div xmlns="http://www.tei-c.org/ns/1.0">
  <fsdDecl><fsDecl type="hen" baseTypes="egg"><fDecl name="a"><vRange><vAlt><binary value="true"/><binary value="false"/></vAlt></vRange></fDecl></fsDecl><fsDecl type="egg" baseTypes="hen"><fDecl name="b"><vRange><vAlt><binary value="true"/><binary value="false"/></vAlt></vRange></fDecl></fsDecl></fsdDecl>
  <fs type="hen"><f name="a"><symbol value="x"/></f></fs>
</div>

<div xmlns="http://www.tei-c.org/ns/1.0">
  <fsdDecl><fsDecl type="noun" baseTypes="wrod"><fDecl name="a"><vRange><vAlt><binary value="true"/><binary value="false"/></vAlt></vRange></fDecl></fsDecl></fsdDecl>
</div>

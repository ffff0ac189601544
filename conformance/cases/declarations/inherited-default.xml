<div xmlns="http://www.tei-c.org/ns/1.0">
  <fsdDecl>
    <fsDecl type="noun"><fDecl name="number"><vRange><vAlt><symbol value="sg"/><symbol value="pl"/></vAlt></vRange><vDefault><symbol value="sg"/></vDefault></fDecl></fsDecl>
    <fsDecl type="collective" baseTypes="noun"><fDecl name="number"><vRange><vAlt><symbol value="sg"/><symbol value="pl"/></vAlt></vRange><vDefault><symbol value="pl"/></vDefault></fDecl></fsDecl>
    <fsDecl type="name" baseTypes="noun"><fDecl name="number"><vRange><vAlt><symbol value="sg"/><symbol value="pl"/></vAlt></vRange></fDecl></fsDecl>
  </fsdDecl>
  <fs type="noun"/>
  <fs type="collective"/>
  <fs type="name"/>
</div>

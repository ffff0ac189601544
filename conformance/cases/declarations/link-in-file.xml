<div xmlns="http://www.tei-c.org/ns/1.0">
  <fsdDecl>
    <fsDecl xml:id="N" type="noun"><fDecl name="case"><vRange><vAlt><symbol value="abs"/><symbol value="erg"/></vAlt></vRange><vDefault><symbol value="abs"/></vDefault></fDecl></fsDecl>
    <fsdLink type="izena" target="#N"/>
  </fsdDecl>
  <fs type="izena"/>
</div>

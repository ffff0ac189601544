<fsdDecl xmlns="http://www.tei-c.org/ns/1.0">
  <fsDecl type="noun"><fDecl name="case"><vRange><vAlt><symbol value="abs"/><symbol value="erg"/></vAlt></vRange></fDecl></fsDecl>
</fsdDecl>

<fsdDecl xmlns="http://www.tei-c.org/ns/1.0">
  <fsDecl type="word"><fDecl name="clitic"><vRange><vAlt><binary value="true"/><binary value="false"/></vAlt></vRange><vDefault><binary value="false"/></vDefault></fDecl></fsDecl>
  <fsDecl xml:id="N" type="noun" baseTypes="word"><fDecl name="case"><vRange><vAlt><symbol value="abs"/><symbol value="erg"/></vAlt></vRange></fDecl></fsDecl>
</fsdDecl>

<fsdDecl xmlns="http://www.tei-c.org/ns/1.0">
  <fsDecl type="word"><fDecl name="clitic"><vRange><vAlt><binary value="true"/><binary value="false"/></vAlt></vRange></fDecl></fsDecl>
  <fsDecl type="nominal" baseTypes="word"><fDecl name="case"><vRange><vAlt><symbol value="abs"/><symbol value="erg"/></vAlt></vRange></fDecl></fsDecl>
  <fsDecl type="verbal" baseTypes="word"><fDecl name="aspect"><vRange><vAlt><symbol value="pfv"/><symbol value="ipfv"/></vAlt></vRange></fDecl></fsDecl>
  <fsDecl type="deictic" baseTypes="word"><fDecl name="near"><vRange><vAlt><binary value="true"/><binary value="false"/></vAlt></vRange></fDecl></fsDecl>
  <fsDecl type="participle" baseTypes="nominal verbal"><fDecl name="active"><vRange><vAlt><binary value="true"/><binary value="false"/></vAlt></vRange></fDecl></fsDecl>
  <fsDecl type="gerund" baseTypes="nominal verbal"><fDecl name="definite"><vRange><vAlt><binary value="true"/><binary value="false"/></vAlt></vRange></fDecl></fsDecl>
  <fsDecl type="converb" baseTypes="gerund"><fDecl name="anterior"><vRange><vAlt><binary value="true"/><binary value="false"/></vAlt></vRange></fDecl></fsDecl>
  <fsDecl type="pronoun" baseTypes="nominal deictic"><fDecl name="inclusive"><vRange><vAlt><binary value="true"/><binary value="false"/></vAlt></vRange></fDecl></fsDecl>
</fsdDecl>

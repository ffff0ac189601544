<div xmlns="http://www.tei-c.org/ns/1.0">
  <fsdDecl>
    <fsDecl type="nominal"><fDecl name="case"><vRange><vAlt><symbol value="abs"/><symbol value="erg"/></vAlt></vRange></fDecl></fsDecl>
    <fsDecl type="pronoun" baseTypes="nominal"><fDecl name="near"><vRange><vAlt><binary value="true"/><binary value="false"/></vAlt></vRange></fDecl></fsDecl>
  </fsdDecl>
  <fs xml:id="abs" type="nominal"><f name="case"><symbol value="abs"/></f></fs>
  <fs xml:id="result"><f name="head" fVal="#abs"><fs type="pronoun"><f name="near"><binary value="true"/></f></fs></f></fs>
</div>

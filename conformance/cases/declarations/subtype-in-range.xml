<div xmlns="http://www.tei-c.org/ns/1.0">
  <fsdDecl>
    <fsDecl type="nominal"><fDecl name="case"><vRange><vAlt><symbol value="abs"/><symbol value="erg"/></vAlt></vRange></fDecl></fsDecl>
    <fsDecl type="pronoun" baseTypes="nominal"><fDecl name="near"><vRange><vAlt><binary value="true"/><binary value="false"/></vAlt></vRange></fDecl></fsDecl>
    <fsDecl type="clause"><fDecl name="subject"><vRange><fs type="nominal"/></vRange></fDecl></fsDecl>
  </fsdDecl>
  <fs type="clause"><f name="subject"><fs type="pronoun"><f name="case"><symbol value="abs"/></f><f name="near"><binary value="true"/></f></fs></f></fs>
  <fs type="clause"><f name="subject"><fs type="clause"/></f></fs>
</div>

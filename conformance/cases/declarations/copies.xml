<div xmlns="http://www.tei-c.org/ns/1.0">
  <fsdDecl>
    <fsDecl xml:id="N" type="noun"><fDecl xml:id="case" name="case"><vRange><vAlt><symbol value="abs"/><symbol value="erg"/></vAlt></vRange></fDecl></fsDecl>
    <fsDecl type="pronoun"><fDecl name="case" copyOf="#case"><vRange><symbol value="ignored"/></vRange></fDecl></fsDecl>
    <fsDecl type="name" copyOf="#N"><fDecl name="ignored"><vRange><vAlt><binary value="true"/><binary value="false"/></vAlt></vRange></fDecl></fsDecl>
  </fsdDecl>
  <fs type="pronoun"><f name="case"><symbol value="erg"/></f></fs>
  <fs type="name"><f name="case"><symbol value="erg"/></f></fs>
  <fs type="pronoun"><f name="case"><symbol value="ignored"/></f></fs>
  <fs type="name"><f name="ignored"><binary value="true"/></f></fs>
</div>

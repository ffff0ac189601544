<div xmlns="http://www.tei-c.org/ns/1.0">
  <fsdDecl>
    <fsDecl type="agr"><fDecl name="number"><vRange><vAlt><symbol value="sg"/><symbol value="pl"/></vAlt></vRange></fDecl></fsDecl>
    <fsDecl type="verb"><fDecl name="agr"><vRange><fs type="agr"/></vRange></fDecl></fsDecl>
  </fsdDecl>
  <fs type="verb"><f name="agr"><fs><f name="number"><symbol value="pl"/></f></fs></f></fs>
  <fs type="verb"><f name="agr"><fs><f name="number"><symbol value="du"/></f></fs></f></fs>
  <fs><f name="number"><symbol value="du"/></f></fs>
</div>

<div xmlns="http://www.tei-c.org/ns/1.0">
  <fsdDecl><fsDecl type="verb"><fDecl name="agr"><vRange><fs><f name="number"><vAlt><symbol value="sg"/><symbol value="pl"/></vAlt></f></fs></vRange></fDecl></fsDecl></fsdDecl>
  <fs type="verb"><f name="agr"><fs><f name="number"><symbol value="pl"/></f><f name="person"><symbol value="1"/></f></fs></f></fs>
  <fs type="verb"><f name="agr"><fs><f name="number"><symbol value="du"/></f></fs></f></fs>
  <fs type="verb"><f name="agr"><symbol value="pl"/></f></fs>
</div>

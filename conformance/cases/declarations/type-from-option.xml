<div xmlns="http://www.tei-c.org/ns/1.0">
  <fsdDecl><fsDecl type="agr"><fDecl name="number"><vRange><vAlt><symbol value="sg"/><symbol value="pl"/></vAlt></vRange></fDecl></fsDecl><fsDecl type="other"><fDecl name="x"><vRange><vAlt><symbol value="a"/><symbol value="b"/></vAlt></vRange></fDecl></fsDecl></fsdDecl>
  <fs><f name="number"><symbol value="pl"/></f></fs>
  <fs><f name="number"><symbol value="du"/></f></fs>
  <fs type="other"><f name="x"><symbol value="a"/></f></fs>
</div>

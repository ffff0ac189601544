<div xmlns="http://www.tei-c.org/ns/1.0">
  <fLib>
    <f xml:id="local" name="case"><vAlt><symbol value="ill"/><symbol value="ela"/></vAlt></f>
    <f xml:id="pl" name="agr"><fs><f name="number"><symbol value="pl"/></f></fs></f>
  </fLib>
  <fs feats="#local #pl #pl">
    <f name="case"><symbol value="ill"/></f>
    <f name="agr"><fs><f name="person"><symbol value="3"/></f></fs></f>
    <f name="clitic"><symbol value="kin"/></f>
  </fs>
</div>

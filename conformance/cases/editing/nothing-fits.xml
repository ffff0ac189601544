<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs><f name="b"><vNot><vAlt><vNot><fs><f name="q"><symbol value="y"/></f></fs></vNot><vLabel name="any"/></vAlt></vNot></f></fs>
</div>

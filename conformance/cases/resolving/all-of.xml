<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs>
    <f name="a"><vNot><vNot><symbol value="x"/></vNot></vNot></f>
    <f name="b"><vNot><vAlt><vNot><fs><f name="q"><symbol value="y"/></f></fs></vNot><fs><f name="p"><symbol value="x"/></f></fs></vAlt></vNot></f>
  </fs>
</div>

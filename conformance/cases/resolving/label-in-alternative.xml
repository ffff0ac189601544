<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs>
    <f name="a"><vLabel name="v"/></f>
    <f name="b"><vAlt><fs><f name="p"><vLabel name="v"/></f></fs><fs><f name="q"><vLabel name="v"/></f></fs></vAlt></f>
  </fs>
</div>

<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs><f name="a"><vLabel name="v"><vNot><fs><f name="b"><vLabel name="v"/></f></fs></vNot></vLabel></f></fs>
</div>

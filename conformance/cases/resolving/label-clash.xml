<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs><f name="a"><vLabel name="n"><symbol value="sg"/></vLabel></f><f name="b"><vLabel name="n"><symbol value="pl"/></vLabel></f></fs>
</div>

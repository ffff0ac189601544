<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs><f name="n"><symbol value="whole"/></f></fs>
</div>

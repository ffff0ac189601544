<div xmlns="http://www.tei-c.org/ns/2.0">
  <fs><f name="case"><symbol value="abl"/></f></fs>
  <fs><f name="case"><symbol value="all"/></f></fs>
</div>

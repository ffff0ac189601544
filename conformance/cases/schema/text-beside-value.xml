<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs><f name="case">probably <symbol value="abl"/></f></fs>
</div>

<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs><f name="case" copyOf=""><symbol value="abl"/></f></fs>
</div>

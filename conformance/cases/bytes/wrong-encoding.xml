<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs><f name="case"><symbol value="abl"/></f></fs>
  <fs><f name="form">café</f></fs>
</div>

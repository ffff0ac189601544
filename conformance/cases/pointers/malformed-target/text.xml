<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs><f name="case" fVal="lib.xml#abl"/><f name="number"><symbol value="pl"/></f></fs>
</div>

<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs><f name="a"/><f name="b">  </f><f name="c"><!-- unknown --></f></fs>
</div>

<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs><f name="kind" fVal="identity"/></fs>
</div>

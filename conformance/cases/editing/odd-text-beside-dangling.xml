<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs><f name="odd" fVal="#none">&#160;x</f></fs>
</div>

<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs><f name="gloss" fVal="#none">two words</f><f name="odd">&#160;x</f></fs>
</div>

<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs><f name="case" fVal="cases/pointers/from-text/lib.xml#abl"/></fs>
</div>

<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs><f name="a" fVal="#xpath(//fs[1])"/></fs>
  <fs><f name="a" fVal="#xpath(//fs[2])"/></fs>
</div>

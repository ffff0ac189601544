<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs><f name="a" fVal="lib#v"/></fs>
</div>

<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs><f name="agr" fVal="lib/agr.xml#a"/></fs>
</div>

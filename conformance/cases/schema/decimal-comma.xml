<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs><f name="weight"><numeric value="0,8"/></f></fs>
</div>

<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs type="noun"><f name="case"><symbol value="anything"/></f></fs>
  <fs><f name="case"><symbol value="anything"/></f></fs>
</div>

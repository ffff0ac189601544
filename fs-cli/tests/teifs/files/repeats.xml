<div xmlns="http://www.tei-c.org/ns/1.0">
  <!-- This comment stays. -->
  <fs><f name="case"><symbol value="dative"/></f><f name="n">1</f></fs>
  <fs><f name="case"><symbol value="dative"/></f><f name="n">2</f></fs>
</div>

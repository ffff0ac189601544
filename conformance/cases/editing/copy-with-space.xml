<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs type="noun" copyOf="two words"><f name="case"><symbol value="abl"/></f></fs>
</div>

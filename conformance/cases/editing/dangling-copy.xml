<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs type="noun" copyOf="#none"><f name="case"><symbol value="abl"/></f></fs>
</div>

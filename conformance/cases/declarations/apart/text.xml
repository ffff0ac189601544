<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs type="noun"><f name="case"><symbol value="abs"/></f></fs>
  <fs type="noun"><f name="case"><symbol value="voc"/></f></fs>
</div>

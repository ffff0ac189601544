<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs xml:id="good" type="noun"><f name="case"><symbol value="abs"/></f></fs>
  <fs xml:id="bad" type="noun"><f name="case"><symbol value="voc"/></f></fs>
  <fs xml:id="unused" type="noun"><f name="case"><symbol value="loc"/></f></fs>
</div>

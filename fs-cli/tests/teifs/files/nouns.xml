<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs xml:id="good"><f name="animate"><binary value="true"/></f></fs>
  <fs xml:id="bad"><f name="case"><symbol value="ergativ"/></f></fs>
</div>

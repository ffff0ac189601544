<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs id="n1"><f name="case"><symbol value="abl"/></f></fs>
</div>

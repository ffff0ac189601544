<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs xml:id="N"><f name="from"><symbol value="inner"/></f></fs>
</div>

<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs xml:id="N"><f name="pos"><symbol value="noun"/></f></fs>
  <fs xml:id="V"><f name="pos"><symbol value="verb"/></f></fs>
</div>

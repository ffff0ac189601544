<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs>
    <f name="a"><symbol value="x"/></fs>
  </f>
</div>

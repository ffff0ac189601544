<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs>
    <f name="tag"><symbol value=""/></f>
    <f name="pos"><symbol value="proper noun"/></f>
  </fs>
</div>

<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs xml:id="b"><f name="back" fVal="text.xml#a"/></fs>
</div>

<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs xml:id="a"><f name="self" fVal="./text.xml#a"/></fs>
</div>

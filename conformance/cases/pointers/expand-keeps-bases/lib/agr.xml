<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs xml:id="a"><f name="number" fVal="values.xml#pl"/><f name="self" fVal="#a"/></fs>
</div>

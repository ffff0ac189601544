<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs xml:id="a"><f name="there" fVal="other.xml#b"/></fs>
</div>

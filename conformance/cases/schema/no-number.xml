<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs>
    <f name="a"><numeric value="1/0"/></f>
    <f name="b"><numeric value="5" max="2"/></f>
  </fs>
</div>

<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs>
    <f name="a"><vLabel name="p"><vLabel name="q"/></vLabel></f>
    <f name="b"><vLabel name="q"><symbol value="x"/></vLabel></f>
    <f name="c"><vLabel name="p"/></f>
  </fs>
</div>

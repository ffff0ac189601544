<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs>
    <f name="inside" fVal="../corpus/inside.xml#v"/>
    <f name="outside" fVal="../outside.xml#v"/>
  </fs>
</div>

<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs>
    <f name="a" fVal="absent.xml#a"/>
    <f name="b" fVal="absent.xml#b"/>
    <f name="c" fVal="absent.xml#c"/>
  </fs>
</div>

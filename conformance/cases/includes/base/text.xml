<div xmlns="http://www.tei-c.org/ns/1.0" xmlns:xi="http://www.w3.org/2001/XInclude">
  <fs>
    <f name="a"><xi:include href="lib/parts.xml" xpointer="inherited"/></f>
    <f name="b"><xi:include href="lib/parts.xml" xpointer="own"/></f>
    <f name="c" xml:base="lib/deep/.." fVal="values.xml#v"/>
  </fs>
</div>

<div xmlns="http://www.tei-c.org/ns/1.0">
  <div xml:base="deep/"><fs xml:id="inherited"><f name="v" fVal="values.xml#v"/></fs></div>
  <fs xml:id="own" xml:base="deep/"><f name="v" fVal="values.xml#v"/></fs>
</div>

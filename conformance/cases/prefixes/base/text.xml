<div xmlns="http://www.tei-c.org/ns/1.0">
  <listPrefixDef><prefixDef ident="t" matchPattern="(.+)" replacementPattern="tags.xml#$1"/></listPrefixDef>
  <div xml:base="inner/"><w ana="t:N">etxe</w></div>
  <w ana="t:N">mendi</w>
</div>

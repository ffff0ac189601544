<div xmlns="http://www.tei-c.org/ns/1.0">
  <listPrefixDef><prefixDef ident="t" matchPattern="(.+)" replacementPattern="#xpath(//fs[@n='$1'])"/></listPrefixDef>
  <fs n="N"><f name="pos"><symbol value="noun"/></f></fs>
  <w ana="t:N">etxe</w>
  <w ana="t:V">dator</w>
</div>

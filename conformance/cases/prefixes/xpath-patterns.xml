<div xmlns="http://www.tei-c.org/ns/1.0">
  <listPrefixDef>
    <prefixDef ident="a" matchPattern="(\w+)" replacementPattern="#N"/>
    <prefixDef ident="b" matchPattern="(\p{IsBasicLatin}+)" replacementPattern="#$1"/>
    <prefixDef ident="c" matchPattern="([a-z-[x]])" replacementPattern="#N"/>
  </listPrefixDef>
  <fs xml:id="N"><f name="pos"><symbol value="noun"/></f></fs>
  <w ana="a:N+pl">bat</w>
  <w ana="b:N">bi</w>
  <w ana="c:n">hiru</w>
  <w ana="c:x">lau</w>
</div>

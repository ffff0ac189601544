<div xmlns="http://www.tei-c.org/ns/1.0">
  <listPrefixDef>
    <prefixDef ident="t" matchPattern="([A-Z])" replacementPattern="#wrong"/>
    <prefixDef ident="t" matchPattern="([A-Z])[:=#](\w+)" replacementPattern="#$1.$2"/>
  </listPrefixDef>
  <fs xml:id="N.sg"><f name="n"><symbol value="a"/></f></fs>
  <fs xml:id="N.pl"><f name="n"><symbol value="b"/></f></fs>
  <fs xml:id="Z.1"><f name="n"><symbol value="c"/></f></fs>
  <w ana="t:N:sg">bat</w>
  <w ana="t:N=pl">bi</w>
  <w ana="t:Z#1">hiru</w>
</div>

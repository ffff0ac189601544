<div xmlns="http://www.tei-c.org/ns/1.0">
  <listPrefixDef>
    <prefixDef ident="own" matchPattern="(.+)" replacementPattern="#tag.$1"/>
    <prefixDef ident="file" matchPattern="^([A-Za-z]+)$" replacementPattern="tags.xml#$1"/>
    <prefixDef ident="web" matchPattern="(.+)" replacementPattern="https://example.org/tags.xml#$1"/>
  </listPrefixDef>
  <fs xml:id="tag.V"><f name="pos"><symbol value="verb"/></f></fs>
  <fs feats="file:abl"/>
  <w ana="own:V">dator</w>
  <w ana="file:N">etxe</w>
  <w ana="web:N">mendi</w>
</div>

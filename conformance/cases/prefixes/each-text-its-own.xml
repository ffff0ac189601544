<teiCorpus xmlns="http://www.tei-c.org/ns/1.0">
  <TEI>
    <teiHeader><prefixDef ident="t" matchPattern="(.+)" replacementPattern="#eu.$1"/></teiHeader>
    <fs xml:id="eu.N"><f name="lang"><symbol value="eu"/></f></fs>
    <w ana="t:N">etxe</w>
  </TEI>
  <TEI>
    <teiHeader><prefixDef ident="t" matchPattern="(.+)" replacementPattern="#fi.$1"/></teiHeader>
    <fs xml:id="fi.N"><f name="lang"><symbol value="fi"/></f></fs>
    <w ana="t:N">talo</w>
  </TEI>
</teiCorpus>

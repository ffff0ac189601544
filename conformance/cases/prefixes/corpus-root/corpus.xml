<teiCorpus xmlns="http://www.tei-c.org/ns/1.0" xmlns:xi="http://www.w3.org/2001/XInclude">
  <teiHeader>
    <listPrefixDef><prefixDef ident="t" matchPattern="(.+)" replacementPattern="tags.xml#$1"/></listPrefixDef>
  </teiHeader>
  <xi:include href="texts/one.xml"/>
  <xi:include href="texts/two.xml"/>
</teiCorpus>

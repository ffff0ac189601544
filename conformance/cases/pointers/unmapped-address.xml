<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs feats="https://example.org/tags.xml#a"/>
  <fs feats="https://example.org/tags.xml#b"/>
</div>

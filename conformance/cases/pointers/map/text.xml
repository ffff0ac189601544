<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs feats="https://example.org/tags/eu.xml#abl"/>
</div>

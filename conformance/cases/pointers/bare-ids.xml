<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs feats="abl"/>
</div>

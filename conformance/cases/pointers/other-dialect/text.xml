<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs feats="old.xml#s"/>
</div>

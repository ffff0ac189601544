<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs feats="lib.xml#abl"><f name="token" fVal="lib.xml#t1"/></fs>
</div>

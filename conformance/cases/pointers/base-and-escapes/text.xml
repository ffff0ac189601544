<div xmlns="http://www.tei-c.org/ns/1.0">
  <fLib><f xml:id="pl" name="number"><symbol value="pl"/></f></fLib>
  <div xml:base="lib/"><fs xml:base="local%20cases/" feats="all%20of%20them.xml#abl #pl"/></div>
</div>

<div xmlns="http://www.tei-c.org/ns/1.0">
  <w xml:id="t1">miti</w>
</div>

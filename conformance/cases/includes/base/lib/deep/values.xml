<div xmlns="http://www.tei-c.org/ns/1.0">
  <fvLib><symbol xml:id="v" value="deep"/></fvLib>
</div>

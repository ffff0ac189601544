<div xmlns="http://www.tei-c.org/ns/1.0">
  <fvLib><symbol xml:id="pl" value="pl"/></fvLib>
</div>

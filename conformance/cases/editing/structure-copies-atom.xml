<div xmlns="http://www.tei-c.org/ns/1.0">
  <fvLib><symbol xml:id="abl" value="abl"/></fvLib>
  <fs copyOf="#abl"/>
</div>

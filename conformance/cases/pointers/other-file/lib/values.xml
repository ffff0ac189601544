<div xmlns="http://www.tei-c.org/ns/1.0">
  <fvLib><symbol xml:id="n" value="pl"/><fs xml:id="agr"><f name="number" fVal="#n"/></fs></fvLib>
</div>

<div xmlns="http://www.tei-c.org/ns/1.0">
  <fvLib><symbol xml:id="abl" value="abl"/></fvLib>
  <fs><f name="case" fVal="#abl">all</f></fs>
</div>

<div xmlns="http://www.tei-c.org/ns/1.0">
  <seg xml:id="t1">talosta</seg>
  <fvLib><symbol xml:id="abl" value="abl"/></fvLib>
  <fs><f name="token" fVal="#t1"/></fs>
  <fs feats="#abl"/>
</div>

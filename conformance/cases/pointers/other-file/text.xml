<div xmlns="http://www.tei-c.org/ns/1.0">
  <fvLib><symbol xml:id="n" value="sg"/></fvLib>
  <fs feats="lib/cases.xml#abl lib/cases.xml#agr"><f name="own" fVal="#n"/></fs>
</div>

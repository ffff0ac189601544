<div xmlns="http://www.tei-c.org/ns/1.0">
  <fvLib><symbol xml:id="v" value="pl"/></fvLib>
  <fLib><f xml:id="pl" name="number"><symbol value="pl"/></f></fLib>
  <fs><f name="a" fVal="#v"><vLabel name="n"/></f><f name="b"><vLabel name="n"/></f></fs>
  <fs feats="#pl"><f name="number"><vLabel name="n"/></f><f name="b"><vLabel name="n"/></f></fs>
</div>

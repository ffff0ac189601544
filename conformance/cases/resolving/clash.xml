<div xmlns="http://www.tei-c.org/ns/1.0">
  <fLib><f xml:id="sg" name="number"><symbol value="sg"/></f><f xml:id="pl" name="number"><symbol value="pl"/></f></fLib>
  <fvLib><symbol xml:id="one" value="sg"/></fvLib>
  <fs feats="#sg #pl"/>
  <fs feats="#sg"><f name="number"><symbol value="du"/></f></fs>
  <fs><f name="number" fVal="#one"><symbol value="du"/></f></fs>
</div>

<div xmlns="http://www.tei-c.org/ns/1.0">
  <fLib><f xml:id="abl" name="case"><symbol value="abl"/></f></fLib>
  <fvLib><symbol xml:id="pl" value="pl"/></fvLib>
  <fs feats="#abl">
    <f name="case" n="choice"><symbol value="abl" cert="low"/></f>
    <f name="weight"><numeric value="1/2"/></f>
  </fs>
  <fs>
    <f name="number" fVal="#pl"><vLabel name="agreement"/></f>
    <f name="verb" xml:lang="eu"><vLabel name="agreement"/></f>
  </fs>
  <fs feats="#abl"><f name="case"><symbol value="abl"/></f> unsure</fs>
</div>

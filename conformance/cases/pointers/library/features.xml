<div xmlns="http://www.tei-c.org/ns/1.0">
  <fLib><f xml:id="abl" name="case"><symbol value="abl"/></f><f xml:id="pl" name="number"><symbol value="pl"/></f><f xml:id="pos" name="pos"><symbol value="noun"/></f></fLib>
  <fs xml:id="noun" feats="#pos"/>
</div>

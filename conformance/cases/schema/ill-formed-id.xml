<div xmlns="http://www.tei-c.org/ns/1.0">
  <fLib><f xml:id="1c" name="case"><symbol value="abl"/></f></fLib>
  <fs feats="#1c"/>
</div>

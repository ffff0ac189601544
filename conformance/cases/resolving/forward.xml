<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs feats="#abl"/>
  <p>Much else comes between.</p>
  <fLib><f xml:id="abl" name="case"><symbol value="abl"/></f></fLib>
</div>

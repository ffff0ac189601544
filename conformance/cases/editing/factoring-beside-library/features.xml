<div xmlns="http://www.tei-c.org/ns/1.0">
  <fLib><f xml:id="f.case.abl" name="case"><symbol value="all"/></f></fLib>
</div>

<div xmlns="http://www.tei-c.org/ns/1.0">
  <fLib><f xml:id="abl" name="case"><symbol value="abl"/></f><f xml:id="agr" name="agr" fVal="values.xml#agr"/></fLib>
</div>

<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs xml:id="N"><f name="pos"><symbol value="noun"/></f></fs>
  <fLib><f xml:id="abl" name="case"><symbol value="abl"/></f></fLib>
</div>

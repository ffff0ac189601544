<div xmlns="http://www.tei-c.org/ns/1.0">
  <fLib><f xml:id="дат" name="падеж"><symbol value="дательный"/></f><f xml:id="複" name="数"><symbol value="複数"/></f></fLib>
  <fs feats="#дат #%E8%A4%87"/>
</div>

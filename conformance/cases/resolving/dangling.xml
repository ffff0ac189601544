<div xmlns="http://www.tei-c.org/ns/1.0">
  <fLib><f xml:id="abl" name="case"><symbol value="abl"/></f><f xml:id="plural" name="number"><symbol value="pl"/></f></fLib>
  <fs feats="#abl #plrual"/>
  <fs>
    <f name="agr" fVal="#none"/>
    <f name="next"><fs copyOf="#gone"/></f>
  </fs>
</div>

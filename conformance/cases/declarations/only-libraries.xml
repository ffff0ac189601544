<fsdDecl xmlns="http://www.tei-c.org/ns/1.0">
  <fLib><f xml:id="abl" name="case"><symbol value="abl"/></f></fLib>
  <fvLib><fs xml:id="Nb" type="noun" feats="#abl"/></fvLib>
</fsdDecl>

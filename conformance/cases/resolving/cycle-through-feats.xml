<div xmlns="http://www.tei-c.org/ns/1.0">
  <fLib><f xml:id="next" name="next" fVal="#ring"/></fLib>
  <fs xml:id="ring" feats="#next"/>
</div>

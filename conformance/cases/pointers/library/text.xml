<div xmlns="http://www.tei-c.org/ns/1.0">
  <fLib><f xml:id="pos" name="pos"><symbol value="own"/></f></fLib>
  <fs feats="abl #pl"/>
  <fs feats="#pos"/>
  <fs feats="#none"/>
  <w ana="#noun">etxe</w>
</div>

<div xmlns="http://www.tei-c.org/ns/1.0" xmlns:xi="http://www.w3.org/2001/XInclude">
  <fsdDecl><xi:include href="noun.xml"/></fsdDecl>
  <fLib><xi:include href="ablative.xml"/></fLib>
  <fs type="noun" feats="#abl"/>
  <fs type="noun"><f name="case"><symbol value="voc"/></f></fs>
</div>

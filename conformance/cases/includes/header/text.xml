<div xmlns="http://www.tei-c.org/ns/1.0" xmlns:xi="http://www.w3.org/2001/XInclude">
  <xi:include href="header.xml"/>
  <fs type="noun" feats="#abl"/>
  <fs type="noun"><f name="case"><symbol value="voc"/></f></fs>
</div>

<div xmlns="http://www.tei-c.org/ns/1.0" xmlns:xi="http://www.w3.org/2001/XInclude">
  <xi:include href="parts.xml" xpointer="a"/>
  <xi:include href="parts.xml" xpointer="element(c)"/>
  <fs><f name="n"><symbol value="d"/></f></fs>
</div>

<div xmlns="http://www.tei-c.org/ns/1.0" xmlns:xi="http://www.w3.org/2001/XInclude">
  <fs><f name="case"><symbol value="abl"/></f></fs>
  <xi:include href="include-loop.xml"/>
</div>

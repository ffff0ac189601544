<div xmlns="http://www.tei-c.org/ns/1.0" xmlns:xi="http://www.w3.org/2001/XInclude">
  <xi:include href="eu.xml"/>
  <xi:include href="fi.xml"/>
</div>

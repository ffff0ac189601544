<div xmlns="http://www.tei-c.org/ns/1.0" xmlns:xi="http://www.w3.org/2001/XInclude">
  <xi:include href="whole.xml"><xi:fallback><xi:include href="spare.xml"/></xi:fallback></xi:include>
  <xi:include href="part.xml#a"/>
</div>

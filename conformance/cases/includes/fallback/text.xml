<div xmlns="http://www.tei-c.org/ns/1.0" xmlns:xi="http://www.w3.org/2001/XInclude">
  <xi:include href="absent.xml"><xi:fallback><fs><f name="n"><symbol value="fallback"/></f></fs></xi:fallback></xi:include>
  <xi:include href="present.xml"><xi:fallback><fs><f name="n"><symbol value="unused"/></f></fs></xi:fallback></xi:include>
</div>

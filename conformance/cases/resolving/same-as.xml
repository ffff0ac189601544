<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs xml:id="n"><f name="case"><symbol value="abl"/></f></fs>
  <fs sameAs="#n"/>
  <fs sameAs="#n"><f name="case"><symbol value="all"/></f></fs>
</div>

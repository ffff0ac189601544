<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs sameAs="https://example.org/analyses#a1"><f name="case"><symbol value="abl" sameAs="https://example.org/cases#abl"/></f></fs>
</div>

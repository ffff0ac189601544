<layer xmlns="https://example.org/layers">
  <span id="s1" from="0" to="4"><fs xmlns="http://www.tei-c.org/ns/1.0"><f name="lemma">mti</f></fs></span>
</layer>

<layer xmlns="https://example.org/layers" xmlns:t="http://www.tei-c.org/ns/1.0">
  <t:fs xml:id="n"><t:f name="case"><t:symbol value="abl"/></t:f><t:f name="pos"><t:symbol value="noun"/></t:f></t:fs>
  <fs xmlns="http://www.tei-c.org/ns/1.0"><f name="case"><symbol value="abl"/></f><f name="pos"><symbol value="noun"/></f></fs>
  <t:fs><t:f name="again" fVal="#n"/></t:fs>
</layer>

<div xmlns="http://www.tei-c.org/ns/1.0">
  <w xml:id="w1" n="choice">nyu<fs><f name="gloss"><string>house</string></f></fs>mba</w>
  <seg><fs><f name="gloss">trees</f></fs> miti </seg>
</div>

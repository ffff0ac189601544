<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs>
    <f name="a"><vLabel name="n"><symbol value="sg"/></vLabel></f>
    <f name="b"><fs xml:id="part"><f name="n"><vLabel name="n"/></f></fs></f>
  </fs>
  <fs><f name="copy" fVal="#part"/></fs>
</div>

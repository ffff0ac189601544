<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs xml:id="sg"><f name="a"><vLabel name="n"><symbol value="sg"/></vLabel></f><f name="b"><vLabel name="n"/></f></fs>
  <fs><f name="a"><vLabel name="n"><symbol value="pl"/></vLabel></f><f name="b"><vLabel name="n"/></f></fs>
  <fs>
    <f name="first" fVal="#sg"/>
    <f name="second" fVal="#sg"/>
    <f name="own"><vLabel name="n"><symbol value="du"/></vLabel></f>
  </fs>
</div>

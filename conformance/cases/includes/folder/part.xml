<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs xml:id="a"><f name="n"><symbol value="a"/></f></fs>
  <fs><f name="n"><symbol value="b"/></f></fs>
</div>

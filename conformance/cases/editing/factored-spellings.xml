<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs><f name="a"><numeric value="007"/></f><f name="b"><numeric value="0.50"/></f><f name="число"><symbol value="ед"/></f><f name="падеж"><symbol value="им"/></f></fs>
  <fs><f name="a"><numeric value="007"/></f><f name="b"><numeric value="0.50"/></f><f name="число"><symbol value="ед"/></f><f name="падеж"><symbol value="им"/></f></fs>
</div>

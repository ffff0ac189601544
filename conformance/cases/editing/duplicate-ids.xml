<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs><f name="a"><symbol xml:id="v" value="x"/></f></fs>
  <fs><f name="a"><symbol xml:id="v" value="y"/></f><f name="b" fVal="#v"/></fs>
</div>

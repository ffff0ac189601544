<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs><f name="pos"><symbol value="noun"/></f><f name="case"><symbol value="abl"/></f><f name="case"><symbol value="abl"/></f></fs>
  <fs><f name="pos"><symbol value="noun"/></f><f name="case"><symbol value="abl"/></f><f name="agr"><fs><f name="pos"><symbol value="noun"/></f></fs></f></fs>
  <fs><f name="pos"><symbol value="noun"/></f><f name="case"><symbol value="abl"/></f><f name="case"><symbol value="all"/></f></fs>
  <fs xml:id="pos.noun"><f name="pos"><string>noun</string></f><f name="case">abl</f></fs>
</div>

<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs xml:id="aino"><f name="name"><string>Aino</string></f><f name="sister" fVal="#helmi"/></fs>
  <fs xml:id="helmi"><f name="name"><string>Helmi</string></f><f name="sister" fVal="#aino"/></fs>
  <fs xml:id="me"><f name="self" fVal="#me"/></fs>
</div>

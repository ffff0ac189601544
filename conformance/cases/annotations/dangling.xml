<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs xml:id="N"><f name="pos"><symbol value="noun"/></f></fs>
  <w xml:id="w1" ana="#N #X">miti</w>
  <link target="#w9 #N"/>
</div>

<div xmlns="http://www.tei-c.org/ns/1.0">
  <w xml:id="w1">nyumba</w>
  <w xml:id="w2">mti</w>
  <fs xml:id="N"><f name="pos"><symbol value="noun"/></f></fs>
  <linkGrp><link target="#w1 #N"/><link target="#N #w2"/><link target="#w1 #w2"/></linkGrp>
</div>

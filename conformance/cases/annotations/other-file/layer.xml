<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs xml:id="N"><f name="pos"><symbol value="noun"/></f></fs>
  <span target="tokens.xml#t1" ana="#N"/>
</div>

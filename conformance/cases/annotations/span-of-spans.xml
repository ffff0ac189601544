<div xmlns="http://www.tei-c.org/ns/1.0">
  <seg xml:id="t1">kwa</seg> <seg xml:id="t2">heri</seg>
  <fs xml:id="I"><f name="pos"><symbol value="interjection"/></f></fs>
  <span xml:id="s1" target="#t1"/>
  <span target="#s1 #t2" ana="#I"/>
  <span from="t1" to="t2" ana="#I"/>
</div>

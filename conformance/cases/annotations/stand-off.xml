<div xmlns="http://www.tei-c.org/ns/1.0">
  <seg xml:id="t1">kwa</seg> <seg xml:id="t2">heri</seg> <seg xml:id="t3">rafiki</seg>
  <fs xml:id="I"><f name="pos"><symbol value="interjection"/></f></fs>
  <span xml:id="s1" target="#t1 #t2" ana="#I"/>
  <span xml:id="s2" from="#t1" to="#t3"><fs><f name="act"><symbol value="farewell"/></f></fs></span>
</div>

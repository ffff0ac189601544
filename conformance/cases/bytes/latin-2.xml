<?xml version="1.0" encoding="ISO-8859-2"?>
<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs><f name="form"><string xml:id="s">příliš</string></f><f xml:id="sign" name="sign"><string>&#x1F0A1;</string></f>
    <f name="lines"><string>a
b</string></f></fs>
  <fs odd="příliš"><f name="form"><string>příliš</string></f></fs>
  <fs feats="#sign"><f name="again" fVal="#s"/></fs>
</div>

<?xml version="1.0" encoding="KOI8-R"?>
<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs><f name="form"><string xml:id="s">ёжик</string></f><f xml:id="sign" name="sign"><string>&#x1F0A1;</string></f>
    <f name="lines"><string>a
b</string></f></fs>
  <fs odd="ёжик"><f name="form"><string>ёжик</string></f></fs>
  <fs feats="#sign"><f name="again" fVal="#s"/></fs>
</div>

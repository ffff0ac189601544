<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs><f name="form"><string><g ref="#wynn">vv</g>ynn</string></f></fs>
</div>

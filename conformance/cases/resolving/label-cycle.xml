<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs><f name="ring"><vLabel name="r"><fs><f name="next"><vLabel name="r"/></f></fs></vLabel></f></fs>
</div>

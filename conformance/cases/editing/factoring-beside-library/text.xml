<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs feats="#f.case.abl"/>
  <fs><f name="case"><symbol value="abl"/></f></fs>
  <fs><f name="case"><symbol value="abl"/></f></fs>
</div>

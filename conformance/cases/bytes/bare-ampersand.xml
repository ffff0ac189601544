<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs><f name="case"><symbol value="abl"/></f></fs>
  <p>salt & pepper</p>
</div>

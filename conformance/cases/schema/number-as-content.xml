<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs><f name="month"><numeric>03</numeric></f></fs>
</div>

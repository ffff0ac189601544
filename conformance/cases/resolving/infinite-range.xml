<div xmlns="http://www.tei-c.org/ns/1.0">
  <fvLib><numeric xml:id="positive" value="0" max="INF"/></fvLib>
  <fs xml:id="within"><f name="n" fVal="#positive"><numeric value="5"/></f></fs>
  <fs><f name="n" fVal="#positive"/><f name="low"><numeric value="-INF" max="0" trunc="true"/></f></fs>
</div>

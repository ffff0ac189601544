<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs xml:id="pl"><f name="number"><symbol value="pl"/></f></fs>
  <fs><f name="agr" fVal="#pl"><fs><f name="person" copyOf="#pl"/></fs></f></fs>
</div>

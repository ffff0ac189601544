<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs copyOf="#c"/>
  <fs xml:id="c"><f name="agr" fVal="#pl"><fs><f xml:id="pl" name="number"><symbol value="pl"/></f></fs></f></fs>
</div>

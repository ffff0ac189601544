<div xmlns="http://www.tei-c.org/ns/1.0">
  <fvLib><fs xml:id="pl"><f name="number"><symbol value="pl"/></f></fs></fvLib>
  <fs><f name="agr" fVal="#pl"><fs><f name="person"><symbol value="1"/></f></fs></f></fs>
</div>

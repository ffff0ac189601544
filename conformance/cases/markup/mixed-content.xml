<div xmlns="http://www.tei-c.org/ns/1.0">
  <p>First <hi>this<fs><f name="script"><symbol value="demotic"/></f></fs></hi>, then <fs><f name="script"><symbol value="coptic"/></f></fs> that.</p>
</div>

<div xmlns="http://www.tei-c.org/ns/1.0">
  <fsdDecl><fsdLink type="aditza" target="types.xml#V"/></fsdDecl>
  <fs type="aditza"><f name="agr"><fs><f name="number"><symbol value="pl"/></f></fs></f></fs>
  <fs type="aditza"><f name="agr"><fs><f name="number"><symbol value="du"/></f></fs></f></fs>
  <fs type="aditza"><f name="next"><fs type="aditza"/></f></fs>
</div>

<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs xml:id="a" copyOf="#b"/>
  <fs xml:id="b" copyOf="#c"/>
  <fs xml:id="c"><f name="agr"><fs><f xml:id="pl" name="number"><symbol value="pl"/></f></fs></f></fs>
  <fs feats="#pl"/>
</div>

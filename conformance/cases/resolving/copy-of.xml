<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs xml:id="n" type="noun"><f xml:id="c" name="case"><symbol xml:id="abl" value="abl"/></f></fs>
  <fs copyOf="#n"><f name="ignored"><binary value="true"/></f></fs>
  <fs>
    <f name="case" copyOf="#c"/>
    <f name="stems"><vColl><symbol value="ignored" copyOf="#abl"/></vColl></f>
  </fs>
</div>

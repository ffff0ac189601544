<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs>
    <f><symbol value="abl"/></f>
    <f name="number"><symbol/></f>
    <f name="tone"><numeric max="3"/></f>
    <f name="agr"><vLabel/></f>
  </fs>
  <fs xml:id="whole"><f name="case"><symbol value="abl"/></f></fs>
</div>

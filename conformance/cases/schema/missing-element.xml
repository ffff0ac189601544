<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs>
    <f name="case"><vAlt><symbol value="abl"/></vAlt></f>
    <f name="number"><vNot/></f>
    <f name="stem"><vMerge/></f>
  </fs>
  <fLib/>
</div>

<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs type="two words">
    <f name="1st"><symbol value="a"/></f>
    <f name="long"><binary value="maybe"/></f>
    <f name="stem"><vColl org="heap"/></f>
  </fs>
</div>

<div xmlns="http://www.tei-c.org/ns/1.0">
  <seg><f name="register"><symbol value="formal"/></f></seg>
</div>

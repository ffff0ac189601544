<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs xmlns:x="https://example.org/ns">
    <f name="reading" n="choice" x:manual="true"><symbol value="noun"/></f>
  </fs>
</div>

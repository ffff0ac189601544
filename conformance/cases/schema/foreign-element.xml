<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs xmlns:x="https://example.org/ns">
    <x:score by="tagger">0.9</x:score>
    <f name="case"><symbol value="abl"/></f>
  </fs>
</div>

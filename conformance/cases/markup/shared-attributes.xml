<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs xml:id="e1" n="first" xml:lang="qu" xml:base="notes/" xml:space="default" generatedBy="human"
      rend="boxed" style="color: teal" rendition="#e1" cert="high" resp="#e1" source="https://example.org/grammar"
      facs="page1.png" change="#e1" corresp="#e1" synch="#e1" next="#e1" prev="#e1" exclude="#e1" select="#e1">
    <f name="evidential" ana="#e1" datcat="https://example.org/dc/1" valueDatcat="https://example.org/dc/2">
      <symbol value="reported" targetDatcat="https://example.org/dc/3"/>
    </f>
  </fs>
</div>

<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs xml:space="preserve">   <f name="case"><symbol value="abl"/></f>
          <f name="a"> x </f> </fs>
</div>

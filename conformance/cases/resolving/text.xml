<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs>
    <f name="a">
      two  words
    </f>
    <f name="b"><string> two  words </string></f>
    <f name="c">03</f>
    <f name="d"><string/></f>
    <f name="e"><string> </string></f>
    <f name="f">&#160;x</f>
  </fs>
</div>

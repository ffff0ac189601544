<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs type="word">
    <f name="form"><string>etxean</string></f>
    <f name="case"><symbol value="ine"/></f>
    <f name="definite"><binary value="true"/></f>
    <f name="plural"><binary value="false"/></f>
    <f name="proper"><binary value="0"/></f>
    <f name="known"><binary value=" 1 "/></f>
  </fs>
  <fs>
    <f name="syllables"><numeric value="3"/></f>
    <f name="pitch"><numeric value="110" max="220"/></f>
    <f name="stress"><numeric value="1" max="3" trunc="true"/></f>
    <f name="rate"><numeric value="0.5" max="1.5" trunc="false"/></f>
    <f name="tone"><symbol value="3"/></f>
  </fs>
</div>

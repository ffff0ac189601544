<div xmlns="http://www.tei-c.org/ns/1.0">
  <fsdDecl>
    <fsDecl type="noun">
      <fDecl name="case"><vRange><vAlt><symbol value="elative"/><symbol value="illative"/></vAlt></vRange></fDecl>
      <fDecl name="number"><vRange><vAlt><symbol value="sg"/><symbol value="pl"/></vAlt></vRange></fDecl>
    </fsDecl>
  </fsdDecl>
  <fs type="noun">
    <f name="case"><symbol value="elatve"/></f>
    <f name="number"><string>sg</string></f>
    <f name="nmber"><symbol value="sg"/></f>
  </fs>
  <fs type="nuon"/>
</div>

<div xmlns="http://www.tei-c.org/ns/1.0">
  <fsdDecl>
    <fsDecl type="noun">
      <fDecl name="case"><vRange><vAlt><symbol value="abl"/><symbol value="all"/></vAlt></vRange></fDecl>
      <fsDescr>Comes too late.</fsDescr>
      <fsConstraints>
        <cond><f name="case"><symbol value="abl"/></f><f name="case"><symbol value="abl"/></f></cond>
      </fsConstraints>
    </fsDecl>
  </fsdDecl>
</div>

<div xmlns="http://www.tei-c.org/ns/1.0">
  <fsdDecl>
    <fsDecl type="noun">
      <fDecl name="number"><vRange><vAlt><symbol value="sg"/><symbol value="pl"/><symbol value="none"/></vAlt></vRange><vDefault><symbol value="sg"/></vDefault></fDecl>
      <fsConstraints>
        <cond><f name="mass"><binary value="true"/></f><then/><f name="number"><symbol value="none"/></f></cond>
        <cond><f name="number"><symbol value="sg"/></f><then/><f name="article"><binary value="true"/></f></cond>
      </fsConstraints>
    </fsDecl>
  </fsdDecl>
  <fs type="noun"><f name="mass"><binary value="true"/></f></fs>
  <fs type="noun"/>
</div>

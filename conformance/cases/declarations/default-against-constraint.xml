<div xmlns="http://www.tei-c.org/ns/1.0">
  <fsdDecl>
    <fsDecl type="noun">
      <fDecl name="number"><vRange><vAlt><symbol value="sg"/><symbol value="pl"/></vAlt></vRange><vDefault><symbol value="sg"/></vDefault></fDecl>
      <fsConstraints><cond><f name="number"><symbol value="sg"/></f><then/><f name="article"><binary value="true"/></f></cond></fsConstraints>
    </fsDecl>
  </fsdDecl>
  <fs type="noun"><f name="article"><binary value="false"/></f></fs>
</div>

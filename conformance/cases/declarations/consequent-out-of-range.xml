<div xmlns="http://www.tei-c.org/ns/1.0">
  <fsdDecl>
    <fsDecl type="noun">
      <fDecl name="number"><vRange><vAlt><symbol value="sg"/><symbol value="pl"/></vAlt></vRange></fDecl>
      <fsConstraints><cond><f name="paired"><binary value="true"/></f><then/><f name="number"><symbol value="du"/></f></cond></fsConstraints>
    </fsDecl>
  </fsdDecl>
  <fs type="noun"><f name="paired"><binary value="true"/></f></fs>
</div>

<div xmlns="http://www.tei-c.org/ns/1.0">
  <fsdDecl>
    <fsDecl type="verb">
      <fDecl name="voice"><vRange><vAlt><symbol value="act"/><symbol value="pass"/></vAlt></vRange><vDefault><if><f name="agent"><binary value="false"/></f><then/><symbol value="pass"/></if></vDefault></fDecl>
      <fsConstraints><cond><f name="imperative"><binary value="true"/></f><then/><f name="person"><symbol value="2"/></f></cond></fsConstraints>
    </fsDecl>
  </fsdDecl>
  <fs type="verb"><f name="agent"><symbol value="whoever"/></f><f name="imperative"><symbol value="perhaps"/></f><f name="person"><symbol value="4"/></f></fs>
  <fs type="verb"><f name="patient"><binary value="true"/></f></fs>
</div>

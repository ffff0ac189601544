<div xmlns="http://www.tei-c.org/ns/1.0">
  <fsdDecl>
    <fsDecl type="agr"><fDecl name="person"><vRange><vAlt><symbol value="1"/><symbol value="2"/></vAlt></vRange></fDecl><fDecl name="number"><vRange><vAlt><symbol value="sg"/><symbol value="pl"/></vAlt></vRange><vDefault><symbol value="sg"/></vDefault></fDecl></fsDecl>
    <fsDecl type="verb">
      <fDecl name="agr"><vRange><fs type="agr"/></vRange></fDecl>
      <fsConstraints><cond><f name="mood"><symbol value="imp"/></f><then/><f name="agr"><fs><f name="person"><symbol value="2"/></f></fs></f></cond></fsConstraints>
    </fsDecl>
  </fsdDecl>
  <fs type="verb"><f name="mood"><symbol value="imp"/></f></fs>
</div>

<div xmlns="http://www.tei-c.org/ns/1.0">
  <fsdDecl>
    <fsDecl type="left">
      <fDecl name="case"><vRange><vAlt><symbol value="abs"/><symbol value="erg"/><symbol value="dat"/></vAlt></vRange></fDecl>
      <fsConstraints><cond><f name="case"><symbol value="dat"/></f><then/><f name="oblique"><binary value="true"/></f></cond></fsConstraints>
    </fsDecl>
    <fsDecl type="right"><fDecl name="case"><vRange><vAlt><symbol value="erg"/><symbol value="dat"/><symbol value="gen"/></vAlt></vRange></fDecl></fsDecl>
    <fsDecl type="both" baseTypes="left right"><fDecl name="case"><vRange><vAlt><symbol value="abs"/><symbol value="dat"/><symbol value="gen"/></vAlt></vRange></fDecl></fsDecl>
  </fsdDecl>
  <fs type="both"><f name="case"/></fs>
  <fs type="both"><f name="case"><symbol value="abs"/></f></fs>
</div>

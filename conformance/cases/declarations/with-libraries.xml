<div xmlns="http://www.tei-c.org/ns/1.0">
  <fsdDecl>
    <fLib><f xml:id="abl" name="case"><symbol value="abl"/></f><f xml:id="local" name="local"><binary value="true"/></f></fLib>
    <fvLib><vAlt xml:id="cases"><symbol value="abl"/><symbol value="abs"/></vAlt></fvLib>
    <fsDecl type="noun">
      <fDecl name="case"><vRange><vAlt copyOf="#cases"><symbol value="a"/><symbol value="b"/></vAlt></vRange></fDecl>
      <fsConstraints><cond><fs feats="#abl"/><then/><fs feats="#local"/></cond></fsConstraints>
    </fsDecl>
  </fsdDecl>
  <fs type="noun" feats="#abl"/>
  <fs type="noun"><f name="case"><symbol value="erg"/></f></fs>
</div>

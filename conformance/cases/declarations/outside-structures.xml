<div xmlns="http://www.tei-c.org/ns/1.0">
  <fsdDecl><fsDecl type="noun"><fDecl name="case"><vRange><vAlt><symbol value="abs"/><symbol value="erg"/></vAlt></vRange></fDecl></fsDecl></fsdDecl>
  <f name="head"><fs type="noun"><f name="case"><symbol value="voc"/></f></fs></f>
  <fLib><f name="head"><fs type="noun"><f name="case"><symbol value="loc"/></f></fs></f></fLib>
  <fvLib><vAlt><fs type="noun"><f name="case"><symbol value="abs"/></f></fs><fs type="noun"><f name="case"><symbol value="ins"/></f></fs></vAlt></fvLib>
</div>

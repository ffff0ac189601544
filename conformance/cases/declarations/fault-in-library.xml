<div xmlns="http://www.tei-c.org/ns/1.0">
  <fsdDecl><fsDecl type="noun"><fDecl name="case"><vRange><vAlt><symbol value="abs"/><symbol value="erg"/></vAlt></vRange></fDecl></fsDecl></fsdDecl>
  <fLib><f xml:id="voc" name="case"><symbol value="voc"/></f></fLib>
  <fs type="noun" feats="#voc"/>
</div>

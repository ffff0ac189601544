<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader><fsdDecl><fsDecl type="noun"><fDecl name="case"><vRange><vAlt><symbol value="abs"/><symbol value="erg"/></vAlt></vRange></fDecl></fsDecl></fsdDecl></teiHeader>
  <fs type="noun"><f name="case"><symbol value="erg"/></f></fs>
</TEI>

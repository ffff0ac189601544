<teiCorpus xmlns="http://www.tei-c.org/ns/1.0">
  <TEI>
    <teiHeader><fsdDecl><fsDecl type="noun"><fDecl name="case"><vRange><vAlt><symbol value="abs"/><symbol value="erg"/></vAlt></vRange></fDecl></fsDecl></fsdDecl></teiHeader>
    <fs type="noun"><f name="case"><symbol value="erg"/></f></fs>
  </TEI>
  <TEI>
    <teiHeader><fsdDecl><fsDecl type="noun"><fDecl name="case"><vRange><vAlt><symbol value="nom"/><symbol value="par"/></vAlt></vRange></fDecl></fsDecl></fsdDecl></teiHeader>
    <fs type="noun"><f name="case"><symbol value="par"/></f></fs>
    <fs type="noun"><f name="case"><symbol value="erg"/></f></fs>
  </TEI>
</teiCorpus>

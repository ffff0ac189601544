<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt><title>Three mistakes</title></titleStmt>
      <publicationStmt><p>A sample of tei-fs.</p></publicationStmt>
      <sourceDesc><p>Written for the manual.</p></sourceDesc>
    </fileDesc>
    <encodingDesc>
      <fsdDecl>
        <fsdLink type="word" target="corpus/declaration.xml#word"/>
      </fsdDecl>
    </encodingDesc>
  </teiHeader>
  <standOff>
    <fs type="word">
      <f name="pos"><symbol value="noun"/></f>
      <f name="number"><symbol value="plurl"/></f>
    </fs>
    <fs type="word" feats="corpus/library.xml#verb corpus/library.xml#passt"/>
    <fs type="word">
      <f name="pos"><symbol value="noun"/></f>
      <f name="tense"><symbol value="past"/></f>
    </fs>
  </standOff>
</TEI>

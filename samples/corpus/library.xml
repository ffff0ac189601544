<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt><title>A small tag set</title></titleStmt>
      <publicationStmt><p>A sample of tei-fs.</p></publicationStmt>
      <sourceDesc><p>Written for the manual.</p></sourceDesc>
    </fileDesc>
    <encodingDesc>
      <fsdDecl>
        <fsdLink type="word" target="declaration.xml#word"/>
      </fsdDecl>
    </encodingDesc>
  </teiHeader>
  <standOff>
    <fLib>
      <f xml:id="noun" name="pos"><symbol value="noun"/></f>
      <f xml:id="verb" name="pos"><symbol value="verb"/></f>
      <f xml:id="determiner" name="pos"><symbol value="determiner"/></f>
      <f xml:id="singular" name="number"><symbol value="singular"/></f>
      <f xml:id="plural" name="number"><symbol value="plural"/></f>
      <f xml:id="past" name="tense"><symbol value="past"/></f>
    </fLib>
    <fvLib>
      <fs xml:id="D" type="word" feats="#determiner"/>
      <fs xml:id="Ns" type="word" feats="#noun #singular"/>
      <fs xml:id="Np" type="word" feats="#noun #plural"/>
      <fs xml:id="Vp" type="word" feats="#verb #plural"/>
      <fs xml:id="Vd" type="word" feats="#verb #past"/>
    </fvLib>
  </standOff>
</TEI>

<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt><title>By the river</title></titleStmt>
      <publicationStmt><p>A sample of tei-fs.</p></publicationStmt>
      <sourceDesc><p>Written for the manual.</p></sourceDesc>
    </fileDesc>
    <encodingDesc>
      <fsdDecl>
        <fsdLink type="word" target="declaration.xml#word"/>
      </fsdDecl>
    </encodingDesc>
  </teiHeader>
  <text>
    <body>
      <p>
        <s>
          <w xml:id="w1" ana="library.xml#Np">Otters</w>
          <w xml:id="w2" ana="library.xml#Vp">hunt</w>
          <w xml:id="w3" ana="library.xml#Np">eels</w>
          <pc>.</pc>
        </s>
        <s>
          <w xml:id="w4" ana="library.xml#D">A</w>
          <w xml:id="w5" ana="library.xml#Ns">heron</w>
          <w xml:id="w6" ana="library.xml#Vd">watched</w>
          <pc>.</pc>
        </s>
      </p>
    </body>
  </text>
</TEI>

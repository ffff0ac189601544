<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt><title>Agreement in a clause</title></titleStmt>
      <publicationStmt><p>A sample of tei-fs.</p></publicationStmt>
      <sourceDesc><p>Written for the manual.</p></sourceDesc>
    </fileDesc>
  </teiHeader>
  <standOff>
    <fs xml:id="clause" type="clause">
      <f name="subject">
        <fs>
          <f name="lemma"><string>otter</string></f>
          <f name="agreement">
            <vLabel name="agr">
              <fs>
                <f name="number"><symbol value="plural"/></f>
                <f name="person"><numeric value="3"/></f>
              </fs>
            </vLabel>
          </f>
        </fs>
      </f>
      <f name="verb">
        <fs>
          <f name="lemma"><string>hunt</string></f>
          <f name="agreement"><vLabel name="agr"/></f>
          <f name="mood">
            <vAlt><symbol value="indicative"/><symbol value="subjunctive"/></vAlt>
          </f>
        </fs>
      </f>
    </fs>
  </standOff>
  <text>
    <body>
      <p>
        <w xml:id="w1" ana="corpus/library.xml#Np">Otters</w>
        <w xml:id="w2" ana="corpus/library.xml#Vp">hunt</w>
        <w xml:id="w3" ana="corpus/library.xml#Np">eels</w>
      </p>
    </body>
  </text>
</TEI>

<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <encodingDesc>
      <fsdDecl>
        <fsDecl type="word">
          <fsDescr>Any <term>word</term> <hi rend="italic">at all</hi>.</fsDescr>
          <fDecl name="class" optional="false"><fDescr>Its <gloss>class</gloss>.</fDescr><vRange><vAlt><symbol value="i"/><symbol value="ii"/></vAlt></vRange></fDecl>
        </fsDecl>
        <fsDecl type="verb" baseTypes="word">
          <fDecl name="negative" optional="true"><vRange><vAlt><binary value="true"/><binary value="false"/></vAlt></vRange><vDefault><binary value="false"/></vDefault></fDecl>
          <fDecl name="tense"><vRange><vAlt><symbol value="past"/><symbol value="future"/></vAlt></vRange></fDecl>
          <fDecl name="mood"><vRange><vAlt><symbol value="real"/><symbol value="irreal"/></vAlt></vRange></fDecl>
          <fDecl name="marker"><vRange><vAlt><symbol value="ha"/><symbol value="si"/></vAlt></vRange><vDefault><if><f name="negative"><binary value="true"/></f><then/><symbol value="ha"/></if></vDefault></fDecl>
          <fsConstraints>
            <cond><fs><f name="tense"><symbol value="past"/></f></fs><then/><fs><f name="mood"><symbol value="real"/></f></fs></cond>
            <bicond><f name="tense"><symbol value="future"/></f><iff/><f name="mood"><symbol value="irreal"/></f></bicond>
          </fsConstraints>
        </fsDecl>
      </fsdDecl>
    </encodingDesc>
  </teiHeader>
  <text>
    <fs type="verb"><f name="class"><symbol value="i"/></f><f name="tense"><symbol value="past"/></f></fs>
    <fs type="verb"><f name="class"><symbol value="ii"/></f><f name="negative"><binary value="true"/></f><f name="mood"><symbol value="irreal"/></f></fs>
  </text>
</TEI>

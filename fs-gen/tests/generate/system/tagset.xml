<fsdDecl xmlns="http://www.tei-c.org/ns/1.0">
  <fsDecl type="sign">
    <fsDescr>anything with a form [see &lt;form>]</fsDescr>
    <fDecl name="form" optional="false">
      <vRange><vAlt><string/><vNot><string/></vNot></vAlt></vRange>
    </fDecl>
    <fDecl name="head"><vRange><fs type="sign"/></vRange></fDecl>
  </fsDecl>
  <fsDecl type="noun" baseTypes="sign" datcat="https://example.org/noun">
    <fDecl name="število" optional="false">
      <fDescr>how many are meant</fDescr>
      <vRange>
        <vAlt><symbol value="1"/><symbol value="-"/><symbol value="dv"/><symbol value="DV"/></vAlt>
      </vRange>
      <vDefault><symbol value="1"/></vDefault>
    </fDecl>
    <fDecl name="type"><vRange><vNot><symbol value="none"/></vNot></vRange></fDecl>
    <fDecl name="Type">
      <vRange><vAlt><string>proper name</string><string>common</string></vAlt></vRange>
    </fDecl>
    <fDecl name="tones">
      <vRange><vColl org="set"><numeric value="1" max="5" trunc="true"/></vColl></vRange>
    </fDecl>
  </fsDecl>
  <fsDecl type="Option" baseTypes="sign">
    <fDecl name="form"><vRange><string>or</string></vRange></fDecl>
    <fDecl name="self">
      <vRange>
        <vAlt><symbol value="many"/><numeric value="0" max="1"/><binary value="true"/></vAlt>
      </vRange>
    </fDecl>
    <fDecl name="offset">
      <vRange><numeric value="-9" max="900" trunc="true"/></vRange>
      <vDefault><numeric value="-1"/></vDefault>
    </fDecl>
  </fsDecl>
  <fsDecl type="TAG_0B1C2D3E-1111-2222-3333-444455556666">
    <fsDescr>reported_speech</fsDescr>
    <fDecl name="speaker"><vRange><vColl><string>Ane</string><string>Jon</string></vColl></vRange></fDecl>
    <fDecl name="note"><vRange><vColl/></vRange></fDecl>
    <fDecl name="span">
      <vRange>
        <vColl org="list"><numeric value="0" max="INF" trunc="true"/><fs type="noun"/></vColl>
      </vRange>
    </fDecl>
  </fsDecl>
</fsdDecl>

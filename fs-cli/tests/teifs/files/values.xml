<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs xml:id="atoms" type="atoms">
    <f name="symbol"><symbol value="3rd"/></f>
    <f name="string"><string>a "b"</string></f>
    <f name="text">active</f>
    <f name="binary"><binary value="true"/></f>
    <f name="number"><numeric value="1/3"/></f>
    <f name="range"><numeric value="2" max="3" trunc="true"/></f>
    <f name="any"/>
    <f name="default"><default/></f>
  </fs>
  <fs xml:id="groups">
    <f name="list"><vColl><fs><f name="a">x</f><f name="b">y</f></fs><fs/></vColl></f>
    <f name="set"><vColl org="set"><symbol value="a"/><symbol value="b"/></vColl></f>
    <f name="bag"><vColl org="bag"><symbol value="a"/><symbol value="a"/></vColl></f>
    <f name="not"><vNot><vAlt><symbol value="a"/><symbol value="b"/></vAlt></vNot></f>
  </fs>
  <fs xml:id="shared">
    <f name="品詞"><vLabel name="x"><fs><f name="語">獺</f><f name="tone">e&#x301;&#x323;</f></fs></vLabel></f>
    <f name="same"><vLabel name="x"/></f>
  </fs>
  <f xml:id="loose" name="case"><symbol value="ergative"/></f>
</div>

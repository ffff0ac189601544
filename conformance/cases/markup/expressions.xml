<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs>
    <f name="stem"><vColl org="list"><symbol value="k"/><symbol value="t"/><symbol value="b"/></vColl></f>
    <f name="classes"><vColl org="set"><symbol value="human"/><symbol value="animate"/></vColl></f>
    <f name="vowels"><vColl org="bag"><symbol value="a"/><symbol value="i"/><symbol value="a"/></vColl></f>
    <f name="none"><vColl org="set"/></f>
    <f name="nested"><vColl><vColl><symbol value="a"/></vColl><vColl org="set"><symbol value="b"/></vColl></vColl></f>
  </fs>
  <fs>
    <f name="case"><vAlt><symbol value="acc"/><symbol value="gen"/></vAlt></f>
    <f name="number"><vNot><symbol value="du"/></vNot></f>
    <f name="mood"><default/></f>
    <f name="neither"><vNot><vAlt><symbol value="jus"/><symbol value="sbjv"/></vAlt></vNot></f>
  </fs>
</div>

<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs>
    <f name="list"><vColl><symbol value="b"/><symbol value="a"/><symbol value="b"/></vColl></f>
    <f name="set"><vColl org="set"><symbol value="b"/><symbol value="a"/><symbol value="b"/></vColl></f>
    <f name="numbers"><vColl org="set"><numeric value="0.5"/><numeric value="1/2"/></vColl></f>
  </fs>
</div>

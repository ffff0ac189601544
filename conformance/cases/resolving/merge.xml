<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs>
    <f name="list"><vMerge><vColl xml:id="ba"><symbol value="b"/><symbol value="a"/></vColl><symbol value="c"/><vColl><vColl><symbol value="d"/></vColl></vColl></vMerge></f>
    <f name="set"><vMerge org="set"><vColl><symbol value="a"/><symbol value="b"/></vColl><symbol value="a"/></vMerge></f>
    <f name="bag"><vMerge org="bag"><vColl org="set"><symbol value="a"/><symbol value="b"/></vColl><symbol value="a"/></vMerge></f>
    <f name="twice"><vMerge><vMerge><symbol value="a"/><symbol value="b"/></vMerge><symbol value="c"/></vMerge></f>
    <f name="copied"><vMerge><vColl copyOf="#ba"/><symbol value="c"/></vMerge></f>
  </fs>
</div>

<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs>
    <f name="all"><vMerge><vLabel name="l"/><symbol value="c"/></vMerge></f>
    <f name="first"><vLabel name="l"><vColl><symbol value="a"/><symbol value="b"/></vColl></vLabel></f>
  </fs>
</div>

<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs>
    <f name="reading"><fs><f name="pos"><symbol value="noun"/></f></fs><fs><f name="case"><symbol value="gen"/></f></fs></f>
    <f name="tag"><symbol value="a"/><!-- again --><symbol value="a"/></f>
    <f name="mixed"><vNot><symbol value="a"/></vNot><symbol value="b"/></f>
  </fs>
</div>

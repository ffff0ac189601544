<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs>
    <f name="a"><vLabel name="agr"/></f>
    <f name="b"><vLabel name="agr"><fs><f name="number"><symbol value="pl"/></f></fs></vLabel></f>
    <f name="c"><vColl><vLabel name="agr"><fs><f name="person"><symbol value="2"/></f></fs></vLabel></vColl></f>
    <f name="d"><vLabel name="open"/></f>
    <f name="e"><vLabel name="open"/></f>
  </fs>
</div>

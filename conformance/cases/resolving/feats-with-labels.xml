<div xmlns="http://www.tei-c.org/ns/1.0">
  <fLib><f xml:id="p" name="pair"><fs><f name="a"><vLabel name="v"><symbol value="x"/></vLabel></f><f name="b"><vLabel name="v"/></f></fs></f></fLib>
  <fs feats="#p"><f name="own"><vLabel name="v"><symbol value="y"/></vLabel></f><f name="again"><vLabel name="v"/></f></fs>
</div>

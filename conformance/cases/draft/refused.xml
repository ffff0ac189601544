<text>
  <fs xml:id="s"><f name="stems"><vColl><vColl><symbol value="a"/></vColl><symbol value="b"/></vColl></f></fs>
  <fs><sym value="a"/></fs>
</text>

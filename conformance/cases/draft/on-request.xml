<fs><f name="stems"><vColl><vColl><symbol value="a"/></vColl><symbol value="b"/></vColl></f></fs>

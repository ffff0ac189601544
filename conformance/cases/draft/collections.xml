<fs><f name="names"><coll><f name="n"><string>Ane</string></f><f name="n"><string>Miren</string></f></coll></f>
  <f name="merged"><vColl org="set"><coll><symbol value="a"/><symbol value="b"/></coll><symbol value="c"/></vColl></f>
</fs>

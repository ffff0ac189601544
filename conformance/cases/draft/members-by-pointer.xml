<text><fsLib><fs id="a"><f name="n"><symbol value="a"/></f></fs><fs id="b"><f name="n"><symbol value="b"/></f></fs><sym id="c" value="c"/></fsLib>
  <fs>
    <f name="both"><coll org="set" feats="a b"/></f>
    <f name="one"><coll fVal="b"/></f>
    <f name="atom"><coll fVal="c"/></f>
  </fs>
</text>

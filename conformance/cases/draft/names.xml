<text><fLib type="local cases"><f id="abl" name="case"><sym id="a" value="abl"/></f></fLib>
  <fsLib type="phrases">
    <fs id="np" type="noun phrase" feats="abl">
      <f name="form"><stringVal>etxetik</stringVal></f>
      <f name="definite"><binary value="yes"/></f>
      <f name="proper"><binary value="no"/></f>
      <f name="size"><numeric value="2.5" trunc="yes"/></f>
    </fs>
  </fsLib>
  <fvLib type="more"><fs><f name="head" fVal="np"/><f name="case" fVal="a"/></fs></fvLib>
</text>

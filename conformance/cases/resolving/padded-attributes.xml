<div xmlns="http://www.tei-c.org/ns/1.0">
  <fLib><f xml:id=" pl " name="number"><symbol xml:id="v" value="pl"/></f></fLib>
  <fs type=" noun " feats="
      #pl ">
    <f name=" case "><symbol value=" abl "/></f>
    <f name="size"><numeric value=" 2 "/></f>
    <f name="stems"><vColl org=" set "/></f>
    <f name="again" fVal=" #v "/>
  </fs>
</div>

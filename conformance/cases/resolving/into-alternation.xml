<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs>
    <f name="all"><vAlt xml:id="both"><symbol value="gen"/><symbol xml:id="par" value="par"/></vAlt></f>
    <f name="chosen" fVal="#par"/>
    <f name="again" fVal="#both"/>
  </fs>
</div>

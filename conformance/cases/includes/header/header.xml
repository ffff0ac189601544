<fsdDecl xmlns="http://www.tei-c.org/ns/1.0">
  <fsDecl type="noun"><fDecl name="case"><vRange><vAlt><symbol value="abl"/><symbol value="all"/></vAlt></vRange></fDecl></fsDecl>
  <fLib><f xml:id="abl" name="case"><symbol value="abl"/></f></fLib>
</fsdDecl>

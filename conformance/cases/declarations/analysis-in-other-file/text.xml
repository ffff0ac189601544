<div xmlns="http://www.tei-c.org/ns/1.0">
  <fsdDecl><fsDecl type="noun"><fDecl name="case"><vRange><vAlt><symbol value="abs"/><symbol value="erg"/></vAlt></vRange></fDecl></fsDecl></fsdDecl>
  <w ana="tags.xml#good">etxe</w>
  <w ana="tags.xml#bad">etxeak</w>
  <w ana="tags.xml#bad">mendiak</w>
</div>

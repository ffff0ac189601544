<div xmlns="http://www.tei-c.org/ns/1.0">
  <fsdDecl><fsDecl type="pair"><fDecl name="a"><vRange><vAlt><symbol value="x"/><symbol value="y"/></vAlt></vRange></fDecl><fDecl name="b"><vRange><vAlt><symbol value="y"/><symbol value="z"/></vAlt></vRange></fDecl></fsDecl></fsdDecl>
  <fs type="pair"><f name="a"><vLabel name="v"/></f><f name="b"><vLabel name="v"/></f></fs>
</div>

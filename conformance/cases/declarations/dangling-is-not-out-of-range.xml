<div xmlns="http://www.tei-c.org/ns/1.0">
  <fsdDecl><fsDecl type="noun"><fDecl name="case" optional="false"><vRange><vAlt><symbol value="abs"/><symbol value="erg"/></vAlt></vRange></fDecl></fsDecl></fsdDecl>
  <fs type="noun"><f name="case" fVal="#none"/></fs>
</div>

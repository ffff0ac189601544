<fsdDecl xmlns="http://www.tei-c.org/ns/1.0">
  <fsDecl type="agr"><fDecl name="number"><vRange><vAlt><symbol value="sg"/><symbol value="pl"/></vAlt></vRange></fDecl></fsDecl>
  <fsDecl xml:id="V" type="verb">
    <fDecl name="agr"><vRange><fs type="agr"/></vRange></fDecl>
    <fDecl name="next"><vRange><fs type="verb"/></vRange></fDecl>
  </fsDecl>
</fsdDecl>

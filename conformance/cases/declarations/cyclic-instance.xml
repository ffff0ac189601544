<div xmlns="http://www.tei-c.org/ns/1.0">
  <fsdDecl>
    <fsDecl type="link">
      <fDecl name="next"><vRange><fs type="link"/></vRange></fDecl>
      <fDecl name="open"><vRange><vAlt><binary value="true"/><binary value="false"/></vAlt></vRange><vDefault><binary value="false"/></vDefault></fDecl>
    </fsDecl>
  </fsdDecl>
  <fs xml:id="ring" type="link"><f name="next" fVal="#ring"/></fs>
</div>

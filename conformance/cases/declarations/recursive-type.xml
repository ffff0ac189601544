<div xmlns="http://www.tei-c.org/ns/1.0">
  <fsdDecl><fsDecl type="link"><fDecl name="next" optional="false"><vRange><fs type="link"/></vRange></fDecl></fsDecl></fsdDecl>
  <fs type="link"/>
</div>

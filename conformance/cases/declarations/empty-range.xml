<div xmlns="http://www.tei-c.org/ns/1.0">
  <fsdDecl>
    <fsDecl type="noun">
      <fDecl name="a"><vRange><vNot><vLabel name="anything"/></vNot></vRange></fDecl>
    </fsDecl>
  </fsdDecl>
</div>

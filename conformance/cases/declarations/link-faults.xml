<div xmlns="http://www.tei-c.org/ns/1.0">
  <fsdDecl>
    <fsdLink type="a" target="#none"/>
    <fsdLink type="b" target="#s"/>
    <fsdLink xml:id="c" type="c" target="#c"/>
  </fsdDecl>
  <fs xml:id="s"/>
</div>

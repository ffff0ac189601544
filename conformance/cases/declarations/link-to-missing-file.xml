<div xmlns="http://www.tei-c.org/ns/1.0">
  <fsdDecl>
    <fsDecl type="verb"><fDecl name="a"><vRange><vAlt><binary value="true"/><binary value="false"/></vAlt></vRange></fDecl></fsDecl>
    <fsdLink type="noun" target="absent.xml#N"/>
  </fsdDecl>
  <fs type="noun"><f name="case"><symbol value="abs"/></f></fs>
</div>

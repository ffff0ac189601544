<fsdDecl xmlns="http://www.tei-c.org/ns/1.0">
  <fsDecl type="word">
    <fDecl name="case">
      <vRange><vAlt><symbol value="absolutive"/><symbol value="ergative"/></vAlt></vRange>
      <vDefault><symbol value="absolutive"/></vDefault>
    </fDecl>
  </fsDecl>
  <fsDecl type="noun" baseTypes="word">
    <fDecl name="animate"><vRange><vAlt><binary value="true"/><binary value="false"/></vAlt></vRange></fDecl>
  </fsDecl>
</fsdDecl>

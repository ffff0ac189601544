<div xmlns="http://www.tei-c.org/ns/1.0">
  <fsdDecl>
    <fsDecl type="noun">
      <fsDescr>Written as <egXML xmlns="http://www.tei-c.org/ns/Examples"><fs type="noun"/></egXML>.</fsDescr>
      <fDecl name="case"><vRange><vAlt><symbol value="abs"/><symbol value="erg"/></vAlt></vRange></fDecl>
    </fsDecl>
  </fsdDecl>
</div>

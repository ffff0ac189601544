<div xmlns="http://www.tei-c.org/ns/1.0">
  <fsdDecl>
    <fsDecl type="verb">
      <fDecl name="mood"><vRange><vAlt><symbol value="imp"/><symbol value="ind"/></vAlt></vRange></fDecl>
      <fsConstraints>
        <bicond><f name="polite"><binary value="false"/></f><iff/><f name="bare"><binary value="true"/></f></bicond>
        <cond><f name="person"><symbol value="2"/></f><then/><f name="polite"><binary value="false"/></f></cond>
        <cond><f name="mood"><symbol value="imp"/></f><then/><f name="person"><symbol value="2"/></f></cond>
      </fsConstraints>
    </fsDecl>
  </fsdDecl>
  <fs type="verb"><f name="mood"><symbol value="imp"/></f></fs>
  <fs type="verb"><f name="mood"><vAlt><symbol value="imp"/><symbol value="ind"/></vAlt></f></fs>
  <fs type="verb"><f name="bare"><binary value="true"/></f></fs>
</div>

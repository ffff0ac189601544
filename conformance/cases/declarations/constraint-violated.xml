<div xmlns="http://www.tei-c.org/ns/1.0">
  <fsdDecl>
    <fsDecl type="verb">
      <fDecl name="mood"><vRange><vAlt><symbol value="imp"/><symbol value="ind"/></vAlt></vRange></fDecl>
      <fsConstraints>
        <cond><f name="mood"><symbol value="imp"/></f><then/><f name="person"><symbol value="2"/></f></cond>
        <bicond><f name="polite"><binary value="false"/></f><iff/><f name="bare"><binary value="true"/></f></bicond>
      </fsConstraints>
    </fsDecl>
  </fsdDecl>
  <fs type="verb"><f name="mood"><symbol value="imp"/></f><f name="person"><symbol value="3"/></f></fs>
  <fs type="verb"><f name="polite"><binary value="true"/></f><f name="bare"><binary value="true"/></f></fs>
  <fs type="verb"><f name="mood"><symbol value="ind"/></f><f name="person"><symbol value="3"/></f></fs>
</div>

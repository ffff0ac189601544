<div xmlns="http://www.tei-c.org/ns/1.0">
  <fsdDecl>
    <fsDecl type="verb">
      <fDecl name="mood"><vRange><vAlt><symbol value="imp"/><symbol value="ind"/></vAlt></vRange></fDecl>
      <fsConstraints><cond><f name="mood"><symbol value="imp"/></f><then/><f name="person"><numeric value="2"/></f></cond></fsConstraints>
    </fsDecl>
  </fsdDecl>
  <fs type="verb"><f name="mood">imp</f><f name="person">2</f></fs>
  <fs type="verb"><f name="mood">imp</f><f name="person"><numeric value="3"/></f></fs>
</div>

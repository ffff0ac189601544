<div xmlns="http://www.tei-c.org/ns/1.0">
  <fsdDecl>
    <fsDecl type="clause">
      <fDecl name="finite"><vRange><vAlt><binary value="true"/><binary value="false"/></vAlt></vRange></fDecl>
      <fsConstraints>
        <cond>
          <f name="finite"><binary value="true"/></f><then/>
          <fs><f name="subject"><vLabel name="n"/></f><f name="verb"><vLabel name="n"/></f></fs>
        </cond>
      </fsConstraints>
    </fsDecl>
  </fsdDecl>
  <fs type="clause"><f name="finite"><binary value="true"/></f><f name="subject"><symbol value="pl"/></f></fs>
</div>

<div xmlns="http://www.tei-c.org/ns/1.0">
  <fsdDecl>
    <fsDecl type="noun">
      <fDecl name="class">
        <vRange><vAlt><symbol value="i"/><symbol value="ii"/><symbol value="iii"/></vAlt></vRange>
        <vDefault><if><f name="human"><binary value="true"/></f><then/><symbol value="i"/></if><if><f name="animate"><binary value="true"/></f><then/><symbol value="ii"/></if></vDefault>
      </fDecl>
    </fsDecl>
  </fsdDecl>
  <fs type="noun"><f name="human"><binary value="true"/></f><f name="animate"><binary value="true"/></f></fs>
  <fs type="noun"><f name="animate"><binary value="true"/></f><f name="class"><default/></f></fs>
  <fs type="noun"><f name="animate"><binary value="true"/></f><f name="class"><vNot><default/></vNot></f></fs>
  <fs type="noun"><f name="animate"><binary value="false"/></f></fs>
</div>

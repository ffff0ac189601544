<div xmlns="http://www.tei-c.org/ns/1.0">
  <fsdDecl><fsDecl type="agr"><fDecl name="number"><vRange><vAlt><symbol value="sg"/><symbol value="pl"/></vAlt></vRange></fDecl></fsDecl></fsdDecl>
  <fs>
    <f name="free"><symbol value="anything"/></f>
    <f name="readings">
      <vColl>
        <fs type="agr"><f name="number"><symbol value="sg"/></f></fs>
        <fs type="agr"><f name="number"><symbol value="du"/></f></fs>
      </vColl>
    </f>
    <f name="either">
      <vAlt>
        <fs type="agr"><f name="number"><symbol value="pl"/></f></fs>
        <fs type="agr"><f name="person"><symbol value="1"/></f></fs>
      </vAlt>
    </f>
  </fs>
</div>

<div xmlns="http://www.tei-c.org/ns/1.0">
  <fsdDecl>
    <fsDecl type="tag"><fDecl name="colour"><vRange><symbol value="red"/></vRange></fDecl></fsDecl>
    <fsDecl type="subtag" baseTypes="tag"><fDecl name="colour"><vRange><symbol value="blue"/></vRange></fDecl></fsDecl>
  </fsdDecl>
  <fs type="subtag"><f name="colour"><symbol value="blue"/></f></fs>
  <fs type="subtag"><f name="colour"><symbol value="blue"/></f></fs>
  <fs type="subtag"><f name="colour"><symbol value="red"/></f></fs>
</div>

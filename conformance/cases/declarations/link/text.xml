<div xmlns="http://www.tei-c.org/ns/1.0">
  <fsdDecl><fsdLink type="izena" target="types.xml#N"/></fsdDecl>
  <fs type="izena"><f name="case"><symbol value="abs"/></f></fs>
  <fs type="izena"><f name="case"><symbol value="voc"/></f></fs>
</div>

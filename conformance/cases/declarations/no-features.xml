<div xmlns="http://www.tei-c.org/ns/1.0">
  <fsdDecl><fsDecl type="scene"><fsDescr>A scene.</fsDescr></fsDecl></fsdDecl>
  <fs type="scene"/>
  <fs type="scene"><f name="author"><symbol value="x"/></f></fs>
</div>

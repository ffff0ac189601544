<graph xmlns="http://www.xces.org/ns/GrAF/1.0/">
  <a label="role" ref="n1"><fs><f name="role">agent</f><f name="person" value="2"/></fs></a>
</graph>

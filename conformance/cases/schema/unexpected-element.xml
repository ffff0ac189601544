<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs>
    <f name="case"><symbol value="abl"/></f>
    <note>Heard <hi>once</hi>.</note>
    <symbol value="stray"/>
    <f name="number"><symbol value="sg"/></f>
  </fs>
</div>

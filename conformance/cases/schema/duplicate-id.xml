<div xmlns="http://www.tei-c.org/ns/1.0">
  <fLib>
    <f xml:id="c" name="case"><symbol value="abl"/></f>
    <f xml:id="c" name="case"><symbol value="all"/></f>
  </fLib>
  <fs feats="#c"/>
</div>

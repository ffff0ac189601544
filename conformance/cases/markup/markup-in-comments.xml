<div xmlns="http://www.tei-c.org/ns/1.0">
  <!-- <f xml:id="c" name="case"><symbol value="wrong"/></f> -->
  <?note <fs> ?>
  <p n="a > b"><![CDATA[<fs xml:id="c"/>]]> xml:id="c"</p>
  <fs feats='#c'><f name="a"><string><![CDATA[</fs><fs xml:id='c'>]]></string></f></fs>
  <fLib><f n='xml:id="d" />' xml:id = '&#99;' name="case"><symbol value="abl"/></f></fLib>
</div>

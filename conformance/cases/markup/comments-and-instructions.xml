<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs>
    <!-- before -->
    <f name="form"><string>kō<!-- long vowel -->rero</string></f>
    <?review by Friday?>
    <f name="gloss">spe<!-- inside text -->ak</f>
    <f name="pos"><!-- sure --><symbol value="verb"><!-- very --></symbol></f>
    <!-- after -->
  </fs>
</div>

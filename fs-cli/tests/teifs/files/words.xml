<div xmlns="http://www.tei-c.org/ns/1.0">
  <w xml:id="w1" lemma="etxe" ana="#plural">etxeak</w>
  <w xml:id="w2">zuri, "a"<fs type="word">
    <f name="text">white</f>
    <f name="lemma">zuri</f>
    <f name="reading"><vColl><fs><f name="pos">adjective</f></fs><fs><f name="pos">pronoun</f></fs></vColl></f>
  </fs></w>
  <span from="7" to="9"><fs><f name="score"><numeric value="-2"/></f><f name="known"><binary value="false"/></f></fs></span>
  <fvLib>
    <fs xml:id="plural" type="word">
      <f name="agreement"><vLabel name="a"><fs><f name="number"><symbol value="plural"/></f></fs></vLabel></f>
      <f name="head"><vLabel name="a"/></f>
    </fs>
  </fvLib>
</div>

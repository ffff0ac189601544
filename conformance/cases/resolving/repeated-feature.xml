<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs>
    <f name="lex"><fs><f name="lemma">kuusi</f></fs></f>
    <f name="rank"><symbol value="a"/></f>
    <f name="lex"><fs><f name="pos">num</f></fs></f>
    <f name="rank"><symbol value="a"/></f>
    <f name="other"><symbol value="a"/></f>
  </fs>
</div>

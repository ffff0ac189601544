<div xmlns="http://www.tei-c.org/ns/1.0">
  <fsdDecl>
    <fsDecl type="word"><fDecl name="tones"><vRange><vColl org="list"><vAlt><symbol value="H"/><symbol value="L"/></vAlt></vColl></vRange></fDecl></fsDecl>
  </fsdDecl>
  <fs type="word"><f name="tones"><vColl/></f></fs>
  <fs type="word"><f name="tones"><vColl><symbol value="H"/><symbol value="L"/><symbol value="H"/></vColl></f></fs>
  <fs type="word"><f name="tones"><vColl><symbol value="H"/><symbol value="M"/></vColl></f></fs>
  <fs type="word"><f name="tones"><vColl org="set"><symbol value="H"/></vColl></f></fs>
  <fs type="word"><f name="tones"><symbol value="H"/></f></fs>
</div>

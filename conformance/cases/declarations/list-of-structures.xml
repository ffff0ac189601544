<div xmlns="http://www.tei-c.org/ns/1.0">
  <fsdDecl>
    <fsDecl type="morph"><fDecl name="bound"><vRange><vAlt><binary value="true"/><binary value="false"/></vAlt></vRange><vDefault><binary value="false"/></vDefault></fDecl></fsDecl>
    <fsDecl type="word"><fDecl name="parts"><vRange><vColl org="list"><fs type="morph"/></vColl></vRange></fDecl></fsDecl>
  </fsdDecl>
  <fs type="word"><f name="parts"><vColl><fs/><fs><f name="bound"><binary value="true"/></f></fs></vColl></f></fs>
  <fs type="word"><f name="parts"><vColl><fs><f name="bound"><symbol value="maybe"/></f></fs></vColl></f></fs>
</div>

<TEI xmlns="http://www.tei-c.org/ns/1.0">
<fsdDecl><fsDecl type="vowel">
<fDecl name="long"><vRange><vAlt><binary value="true"/><binary value="false"/></vAlt></vRange><vDefault><if><fs><f name="open"><binary value="true"/></f></fs><then/><binary value="true"/></if></vDefault></fDecl>
<fDecl name="open"><vRange><vAlt><binary value="true"/><binary value="false"/></vAlt></vRange><vDefault><binary value="true"/></vDefault></fDecl>
<fsConstraints><cond><fs><f name="long"><binary value="true"/></f></fs><then/><fs><f name="open"><binary value="false"/></f></fs></cond></fsConstraints>
</fsDecl></fsdDecl>
<fs type="vowel"/>
<fs type="vowel"><f name="open"><binary value="false"/></f></fs>
<fs type="vowel"><f name="long"><binary value="true"/></f></fs>
</TEI>

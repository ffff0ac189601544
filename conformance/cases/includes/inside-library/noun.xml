<fsDecl xmlns="http://www.tei-c.org/ns/1.0" type="noun"><fDecl name="case"><vRange><vAlt><symbol value="abl"/><symbol value="all"/></vAlt></vRange></fDecl></fsDecl>

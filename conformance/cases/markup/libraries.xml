<div xmlns="http://www.tei-c.org/ns/1.0">
  <fLib n="cases"><f xml:id="erg" name="case"><symbol value="erg"/></f></fLib>
  <fvLib n="values">
    <numeric xml:id="low" value="1" max="2"/>
    <vAlt xml:id="either"><symbol value="abs"/><symbol value="erg"/></vAlt>
    <fs xml:id="agent" feats="#erg"/>
  </fvLib>
</div>

<div xmlns="http://www.tei-c.org/ns/1.0">
  <fvLib><vAlt xml:id="NV"><fs><f name="pos"><symbol value="noun"/></f></fs><fs><f name="pos"><symbol value="verb"/></f></fs></vAlt></fvLib>
  <w ana="#NV">kaa</w>
  <w>paa<vAlt><fs><f name="pos"><symbol value="noun"/></f></fs><fs><f name="pos"><symbol value="verb"/></f></fs></vAlt></w>
</div>

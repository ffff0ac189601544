<div xmlns="http://www.tei-c.org/ns/1.0">
  <category xml:id="greeting"/>
  <fvLib><fs xml:id="N"><f name="pos"><symbol value="noun"/></f></fs><fs xml:id="V"><f name="pos"><symbol value="verb"/></f></fs></fvLib>
  <fLib><f xml:id="pl" name="number"><symbol value="pl"/></f><f xml:id="human" name="human"><binary value="true"/></f></fLib>
  <w xml:id="w1" lemma="nyumba" ana="#N">nyumba</w>
  <w ana="#N #V">kaa</w>
  <w ana="#pl #human">watu</w>
  <phr ana="#greeting #V"><w>kwa</w>
    <w ana="#greeting">heri</w></phr>
</div>

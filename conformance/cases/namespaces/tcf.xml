<morphology xmlns="http://www.dspin.de/data/textcorpus">
  <analysis tokenIDs="t1"><tag><fs><f name="cat">noun</f><f name="case">dative</f></fs></tag></analysis>
</morphology>

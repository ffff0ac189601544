<text><fsLib><fs id="n"><f name="pos"><sym value="noun"/></f></fs></fsLib>
  <w id="w1" ana="n">mendi</w>
  <w id="w2">ibai</w>
  <link targets="w2 n"/>
</text>

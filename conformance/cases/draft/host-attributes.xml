<text><fs id="n"><f name="pos"><sym value="noun"/></f></fs>
  <w ana="n">mendi</w>
</text>

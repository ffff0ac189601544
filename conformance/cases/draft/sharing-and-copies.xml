<text><fs id="s"><f name="a"><var label="n"><symbol value="pl"/></var></f><f name="b"><var label="n"/></f></fs>
  <fs fVal="s"/>
  <fs fval="s"/>
</text>

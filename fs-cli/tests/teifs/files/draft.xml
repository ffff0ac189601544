<example>
  <fs id="a"><f name="case"><sym value="dative"/></f></fs>
</example>

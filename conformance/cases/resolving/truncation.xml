<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs>
    <f name="a"><numeric value="7.9" max="9.9" trunc="true"/></f>
    <f name="b"><numeric value="-2.5" max="-0.5" trunc="true"/></f>
    <f name="c"><numeric value="3.7" trunc="true"/></f>
    <f name="d"><numeric value="-3.7" trunc="1"/></f>
  </fs>
</div>

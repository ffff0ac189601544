<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs>
    <f name="a"><numeric value="1/2"/></f>
    <f name="b"><numeric value="0.50"/></f>
    <f name="c"><numeric value="5e-1"/></f>
    <f name="d"><numeric value="12345678901234567891"/></f>
    <f name="e"><numeric value="+007"/></f>
    <f name="f"><numeric value="3/-4"/></f>
  </fs>
</div>

<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs>
    <f name="a"><symbol value="1"/></f>
    <f name="b"><symbol value="+"/></f>
    <f name="c"><symbol value="_"/></f>
    <f name="d"><symbol value="INF"/></f>
    <f name="e"><symbol value="NaN"/></f>
    <f name="f"><symbol value="1..2"/></f>
    <f name="g"><symbol value="bag"/></f>
    <f name="h"><symbol value="-"/></f>
    <f name="i"><symbol value="default()"/></f>
    <f name="j"><symbol value="t"/></f>
  </fs>
</div>

<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs n="tab&#9;line&#10;return&#13;quote&quot;">
    <f name="a"><string>&lt;b> &amp; ]]&gt; "q" \</string></f>
    <f name="b"><string><![CDATA[x<y]]></string></f>
    <f name="c"><string>one&#13;&#10;two&#9;</string></f>
    <f name="d"><symbol value="[x|y]"/></f>
    <f name="e">#1 &amp; 'so'</f>
    <f name="f"><string>𐌰𐍄𐍄&#x10330;</string></f>
  </fs>
</div>

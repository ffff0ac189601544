<div xmlns="http://www.tei-c.org/ns/1.0" xmlns:xi="http://www.w3.org/2001/XInclude">
  <fLib><f xml:id="eu" name="lang"><symbol value="eu"/></f></fLib>
  <xi:include href="one.xml"/>
  <xi:include href="two.xml"/>
</div>

<div xmlns="http://www.tei-c.org/ns/1.0" xmlns:xi="http://www.w3.org/2001/XInclude">
  <w>etxe<xi:include href="outside.txt" parse="text"/><fs><f name="pos"><symbol value="noun"/></f></fs></w>
</div>

<!DOCTYPE fs [<!ENTITY outside SYSTEM "outside.txt">]>
<fs xmlns="http://www.tei-c.org/ns/1.0"><f name="a">&outside;</f></fs>

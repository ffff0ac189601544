<TEI xmlns="http://www.tei-c.org/ns/1.0"><w xml:id="w1" ana="t:V">dator</w></TEI>

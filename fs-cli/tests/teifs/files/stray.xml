<fs xmlns="http://www.tei-c.org/ns/1.0" feats="#loose"/>

<p xmlns="http://www.tei-c.org/ns/1.0">Only prose.</p>

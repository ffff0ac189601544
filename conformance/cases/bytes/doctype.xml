<!DOCTYPE fs PUBLIC "-//Example//DTD Analyses//EN" "https://example.org/analyses.dtd">
<fs xmlns="http://www.tei-c.org/ns/1.0"><f name="case"><symbol value="abl"/></f></fs>

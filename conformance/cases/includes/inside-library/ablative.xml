<f xmlns="http://www.tei-c.org/ns/1.0" xml:id="abl" name="case"><symbol value="abl"/></f>

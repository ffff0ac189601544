
  <?xml version="1.0"?>
<fs xmlns="http://www.tei-c.org/ns/1.0" odd=""><f name="case"><symbol value="abl"/></f></fs>

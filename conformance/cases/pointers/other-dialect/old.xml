<?xml version="1.0" encoding="ISO-8859-1"?>
<fLib><f id="s" name="stems"><coll><coll><sym value="a"/></coll><sym value="þ"/></coll></f></fLib>

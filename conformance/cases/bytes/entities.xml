<!DOCTYPE div [
  <!ENTITY eng "&#331;">
  <!ENTITY case "abl">
  <!ENTITY plural '<f name="number"><symbol value="pl"/></f>'>
]>
<div xmlns="http://www.tei-c.org/ns/1.0">
  <fs><f name="form"><string>&eng;a</string></f><f name="case"><symbol value="&case;"/></f>&plural;</fs>
  <fs odd=""><f name="case"><symbol value="&case;"/></f>&plural;</fs>
</div>

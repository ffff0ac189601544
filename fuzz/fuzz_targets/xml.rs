//! Any files go through the DOCTYPE and XInclude without a panic. Resolving leaves a well-formed
//! document well-formed, and an edit of nothing gives back the stored bytes.
//!
//! The input is cut at each byte 0x01. The first part is the document, and the others have the
//! addresses `1`, `2` and so on.
#![no_main]

use fs_xml::xinclude::{self, LoadError, Loader, Resource};
use fs_xml::{Edit, EntityLoader, Error, File, RawFile, Tags};

struct Parts<'a>(Vec<&'a [u8]>);

impl Parts<'_> {
    fn get(&self, address: &str) -> Option<RawFile> {
        Some(RawFile {
            name: address.to_owned(),
            bytes: self.0.get(address.parse::<usize>().ok()?)?.to_vec(),
        })
    }
}

impl EntityLoader for Parts<'_> {
    fn load(&mut self, address: &str) -> Result<Option<RawFile>, Error> {
        Ok(self.get(address))
    }
}

impl Loader for Parts<'_> {
    type Identity = String;
    type Error = ();

    fn load(&mut self, address: &str) -> Result<Resource<String>, LoadError<()>> {
        let raw = self.get(address).ok_or(LoadError::Unavailable(()))?;
        Ok(Resource {
            file: File::decode_with(address, raw.bytes, self).map_err(|_| LoadError::Broken(()))?,
            identity: raw.name,
        })
    }

    fn load_text(&mut self, address: &str) -> Result<Option<RawFile>, LoadError<()>> {
        Ok(self.get(address))
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut parts = Parts(bytes.split(|&byte| byte == 1).collect());
    let stored = parts.0[0];
    let Ok(mut file) = File::decode_with("0", stored.to_vec(), &mut parts) else {
        return;
    };

    let was_well_formed = file.verify().is_ok();
    // roxmltree refuses some lawful prologs, and the prefix `xml` on an element.
    let marks = ["<!DOCTYPE", "<?xml", "<xml:", ":xmlns"];
    if !marks.iter().any(|mark| file.text().contains(mark)) && was_well_formed {
        roxmltree::Document::parse(file.text()).expect("what we accept, roxmltree does too");
    }

    xinclude::resolve(&mut file, Some("0".to_owned()), &mut parts);
    assert_eq!(file.verify().is_ok(), was_well_formed);
    assert_eq!(file.edited_bytes(Vec::new(), false).as_deref(), Ok(stored));

    for tag in Tags::new(file.text(), 0).filter(|tag| tag.opens()).take(20) {
        file.place(tag.start).line();
        file.stored_tag(tag.start);

        // An element that is stored here can be replaced, and the file stays well-formed.
        let range = tag.element_range();
        if was_well_formed
            && file.is_stored_here(range.clone())
            && let Ok(edited) = file.edited_bytes(vec![Edit::new(range, "<new/>")], false)
        {
            let edited = File::decode_with("0", edited, &mut parts);
            edited
                .and_then(|edited| edited.verify())
                .expect("an edit keeps the file well-formed");
        }
    }
});

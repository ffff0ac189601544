//! The attributes of a word's element, as its author wrote them.

use super::Word;
use crate::source::declared_prefix;
use crate::words::index::WordIndex;
use crate::xml::{Tag, Tags};

impl Word {
    /// The element's attributes, under the names that they are written with.
    pub fn attributes(&self) -> impl Iterator<Item = (&str, &str)> {
        let plain_tag = self.plain_tag();
        let kept = match plain_tag {
            Some(_) => &[][..],
            None => self.0.attributes.get_or_init(|| self.read_attributes()),
        };

        // One of the two is empty.
        let in_tag = plain_tag.into_iter().flat_map(|tag| tag.attributes());
        in_tag
            .filter(|attribute| declared_prefix(attribute).is_none())
            .map(|attribute| (attribute.name, attribute.spelling))
            .chain(kept.iter().map(|(name, value)| (&**name, &**value)))
    }

    /// The value of one of its [`attributes`](Self::attributes).
    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes()
            .find(|(own, _)| *own == name)
            .map(|(_, value)| value)
    }

    /// Its start tag, if that spells just its attributes. Nearly every tag does, so nothing is copied.
    fn plain_tag(&self) -> Option<Tag<'_>> {
        let source = self.source();
        if source.is_upgraded || source.included_files > 0 || self.0.attributes.get().is_some() {
            return None;
        }

        let host = self.host()?;
        let mut bytes = source.text()[host.tag.range()].bytes();
        let mut layouts = WordIndex::of(source).layouts.iter();
        let is_plain = bytes.all(|byte| byte >= b' ' && byte != b'&')
            && layouts.all(|layout| layout.attributes(host).is_empty());
        is_plain.then_some(host.tag)
    }

    fn read_attributes(&self) -> Vec<(String, String)> {
        let Some(host) = self.host() else {
            return Vec::new();
        };
        let file = &self.source().file;

        // An older dialect's attributes are renamed when they are read, and an include adds some.
        let mut stored = None;
        if self.source().is_upgraded {
            stored = Tags::new(file.stored_tag(self.0.offset), 0).next();
        }
        let may_have_additions = stored.is_none() && self.source().included_files > 0;

        let mut attributes = Vec::new();
        for attribute in stored.unwrap_or(host.tag).attributes() {
            let is_addition = may_have_additions && file.is_fix_up(attribute.start);
            if declared_prefix(&attribute).is_none() && !is_addition {
                attributes.push((attribute.name.to_owned(), attribute.value().into_owned()));
            }
        }
        for layout in &WordIndex::of(self.source()).layouts {
            attributes.extend(layout.attributes(host));
        }
        attributes
    }
}

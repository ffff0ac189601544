//! Structures that repeat an earlier one byte for byte, as two thirds do in a tagger's output.
//!
//! This serves those that fit no template, as they have pointers, and those whose check takes long.
//! Such a structure has the earlier one's value and verdict, provided that the same declaration holds
//! for both, and that its pointers and prefixes mean the same. Only one without faults and ids is
//! remembered, so nothing that is reported depends on this cache.

use std::cell::Cell;
use std::hash::BuildHasher;
use std::sync::LazyLock;

use fs_xml::address::scheme;
use memchr::memmem::Finder;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smol_str::SmolStr;

use super::units::Unit;
use crate::resolve::is_pointer_attribute;
use crate::source::{Linker, Site, Surroundings, TEI_NAMESPACE, split_pointers};
use crate::system::FeatureSystem;
use crate::value::Origin;
use crate::xml::{Cursor, Tags};

/// With more [`weight`] than this in it, a cache starts afresh.
const MOST_BYTES: usize = 4 << 20;

/// Most structures come just once, and keeping them would cost more than the repeats save. So one is
/// remembered only when its hash is met again. Each hash has one of this many places, and takes it
/// from any earlier one.
const SIGHTINGS: usize = 1 << 17;

static ID: LazyLock<Finder<'static>> = LazyLock::new(|| Finder::new("xml:id"));

/// An outermost `fs`, with all that its value and its verdict depend on.
pub(super) struct Occurrence<'a> {
    linker: &'a Linker,
    site: &'a Site,
    element: Cursor<'a>,
    system: &'a FeatureSystem,
    is_checking: bool,
    spelling: &'a str,
    hash: u64,
}

#[derive(Default)]
pub(super) struct Repeats {
    // These hold for all that is remembered.
    system: FeatureSystem,
    is_checking: bool,

    /// Of two spellings with one hash, the later is kept.
    by_hash: FxHashMap<u64, Original>,
    bytes: usize,
    /// The high bits of each hash, at the place that its low bits give.
    sighted: Vec<u16>,
}

struct Original {
    spelling: Box<str>,
    unit: Unit,
    origin: Origin,
    needs: Needs,
}

/// What must be the same for a like element to mean the same.
enum Needs {
    /// Each of these addresses names the file that begins at that origin. The element has no other
    /// pointers and no prefixes, so it may be repeated in another document.
    Files(Box<[(SmolStr, Origin)]>),
    Surroundings(Surroundings),
}

impl Repeats {
    /// The unit that an element is, if an earlier one was spelt the same.
    pub(super) fn find(&self, occurrence: &Occurrence<'_>) -> Option<Unit> {
        let original = self.by_hash.get(&occurrence.hash)?;
        let is_repeat = *original.spelling == *occurrence.spelling
            && self.is_for(occurrence)
            && occurrence.meets(&original.needs);

        is_repeat.then(|| Unit {
            offset: occurrence.element.offset(),
            shift: occurrence.origin().0.wrapping_sub(original.origin.0),
            ..original.unit.clone()
        })
    }

    /// Remembers an element in which nothing was found wrong.
    pub(super) fn remember(&mut self, occurrence: &Occurrence<'_>, unit: Unit) {
        let spelling = occurrence.spelling;
        if unit.meaning.is_err()
            || spelling.len() > MOST_BYTES
            || ID.find(spelling.as_bytes()).is_some()
            || self.is_first_sighting(occurrence.hash)
        {
            return;
        }

        if !self.is_for(occurrence) || self.bytes > MOST_BYTES {
            self.by_hash.clear();
            self.bytes = 0;
            self.system = occurrence.system.clone();
            self.is_checking = occurrence.is_checking;
        }

        let weight = weight(spelling, &unit);
        let original = Original {
            spelling: spelling.into(),
            unit,
            origin: occurrence.origin(),
            needs: occurrence.needs(),
        };
        self.bytes += weight;
        self.by_hash.insert(occurrence.hash, original);
    }

    fn is_first_sighting(&mut self, hash: u64) -> bool {
        if self.sighted.is_empty() {
            self.sighted = vec![0; SIGHTINGS];
        }
        let mark = (hash >> 48) as u16;
        std::mem::replace(&mut self.sighted[hash as usize % SIGHTINGS], mark) != mark
    }

    fn is_for(&self, occurrence: &Occurrence<'_>) -> bool {
        self.is_checking == occurrence.is_checking && self.system.is_same(occurrence.system)
    }
}

/// About the bytes that an original takes. Merging and unifying can make a value far larger than its
/// spelling.
fn weight(spelling: &str, unit: &Unit) -> usize {
    let bytes = Cell::new(0);
    if let Ok(meaning) = &unit.meaning {
        meaning.value.has_term(|term| {
            bytes.update(|bytes| bytes + size_of_val(term));
            bytes.get() > MOST_BYTES
        });
    }
    spelling.len().max(bytes.get())
}

impl<'a> Occurrence<'a> {
    /// `None` for any other element, and where an entity is not read, as all such are spelt alike.
    pub(super) fn new(
        linker: &'a Linker,
        site: &'a Site,
        element: Cursor<'a>,
        system: &'a FeatureSystem,
        is_checking: bool,
    ) -> Option<Self> {
        let source = site.source();
        if element.local_name() != "fs" || source.has_unread_entities {
            return None;
        }

        let spelling = source.text().get(element.offset()..element.end())?;
        Some(Self {
            linker,
            site,
            element,
            system,
            is_checking,
            spelling,
            hash: FxBuildHasher.hash_one(spelling),
        })
    }

    fn origin(&self) -> Origin {
        self.site.source().origin(self.element.offset())
    }

    fn needs(&self) -> Needs {
        match self.files() {
            Some(files) => Needs::Files(files.into()),
            None => Needs::Surroundings(self.surroundings()),
        }
    }

    fn meets(&self, needs: &Needs) -> bool {
        match needs {
            Needs::Files(files) => {
                let is_same = |(address, file): &(SmolStr, _)| self.file(address) == Some(*file);
                self.is_in_tei() && files.iter().all(is_same)
            }
            Needs::Surroundings(needed) => *needed == self.surroundings(),
        }
    }

    /// The files that its pointers name, unless it depends on more than those.
    fn files(&self) -> Option<Vec<(SmolStr, Origin)>> {
        if !self.is_in_tei() {
            return None;
        }

        let mut files: Vec<(SmolStr, Origin)> = Vec::new();
        for tag in Tags::new(self.spelling, 0).filter(|tag| tag.opens()) {
            if tag.prefix().is_some() {
                return None;
            }
            for attribute in tag.attributes() {
                if attribute.name.contains(':') {
                    return None;
                }
                if !is_pointer_attribute(attribute.name) {
                    continue;
                }

                for pointer in split_pointers(&attribute.value()) {
                    let (address, _) = pointer.split_once('#')?;
                    if address.is_empty() || scheme(pointer).is_some() {
                        return None;
                    }
                    if files.last().is_none_or(|(last, _)| last != address) {
                        files.push((address.into(), self.file(address)?));
                    }
                }
            }
        }
        Some(files)
    }

    fn file(&self, address: &str) -> Option<Origin> {
        let site = self
            .linker
            .file_named(self.site, self.element.offset(), address)?;
        Some(site.source().origin(0))
    }

    fn surroundings(&self) -> Surroundings {
        self.site.source().surroundings(self.element.offset())
    }

    fn is_in_tei(&self) -> bool {
        self.element.namespace() == Some(TEI_NAMESPACE)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Document;

    #[test]
    fn a_value_that_outgrows_its_spelling_weighs_by_its_size() {
        let choice = r#"<vAlt><vColl><symbol value="a"/></vColl><symbol value="b"/></vAlt>"#;
        let spelling = format!(
            r#"<fs><f name="a"><vMerge>{}</vMerge></f></fs>"#,
            choice.repeat(10)
        );
        let document = Document::parse(&spelling).unwrap();
        let entry = document.entries().next().unwrap().unwrap();

        // There are 1,024 lists of ten members.
        let unit = Unit::of_structure(0, entry.value().clone());
        assert!(weight(&spelling, &unit) > 10_240 * size_of::<SmolStr>());
    }
}

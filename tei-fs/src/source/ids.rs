//! The index of a file's ids. It holds offsets only, and reads the ids from the text.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::leaps::Leaps;
use crate::xml::{self, File, RawAttribute, Tags};

/// The ids of a file in document order, as the offsets of their values.
#[derive(Default)]
pub(super) struct IdList {
    offsets: Vec<usize>,
    /// Taken while the text is in the processor's cache.
    hashes: Vec<u32>,
    respelt: Respelt,
}

/// The few ids that are not spelt as they read: padded, or with references.
type Respelt = FxHashMap<usize, String>;

pub(super) struct Ids {
    table: HashTable<usize>,
    respelt: Respelt,
    duplicates: Vec<Duplicate>,
    /// For an id that several files of the document have, the first use in each but the first file.
    /// A file is named by the address that it is included from.
    by_file: FxHashMap<String, FxHashMap<Option<String>, usize>>,
}

/// A repeated id, with the start tags of two of its uses.
pub(super) struct Duplicate {
    pub(super) id: String,
    pub(super) again: usize,
    pub(super) first: usize,
}

impl IdList {
    pub(super) fn of(file: &File) -> Self {
        let mut ids = Self::default();
        let mut leaps = Leaps::new(file.text());
        let mut tags = Tags::new(file.text(), 0);
        while let Some(tag) = tags.next() {
            if tag.may_have_xml_attributes {
                let own = tag
                    .attributes()
                    .filter(|attribute| attribute.name == "xml:id");
                own.for_each(|attribute| ids.push(&attribute));
            }
            if let Some(end_tag) = leaps.over(&tag) {
                tags = Tags::new(file.text(), end_tag);
            }
        }
        ids
    }

    pub(super) fn push(&mut self, attribute: &RawAttribute<'_>) {
        let value = attribute.value();
        let id = xml::trim(&value);
        let offset = attribute.value_range.start;
        if id != attribute.spelling {
            self.respelt.insert(offset, id.to_owned());
        }
        self.offsets.push(offset);
        self.hashes.push(short_hash(id));
    }

    pub(super) fn index(self, file: &File) -> Ids {
        let text = file.text();
        let read = |offset: &usize| id_at(text, &self.respelt, *offset);
        let mut table = HashTable::with_capacity(self.offsets.len());
        let mut duplicates = Vec::new();
        let mut by_file = FxHashMap::<_, FxHashMap<_, _>>::default();

        for (offset, hash) in self.offsets.into_iter().zip(self.hashes) {
            let is_same = |other: &usize| read(other) == read(&offset);
            let first = match table.entry(widened(hash), is_same, |other| {
                widened(short_hash(read(other)))
            }) {
                Entry::Occupied(first) => tag_start(text, *first.get()),
                Entry::Vacant(vacant) => {
                    vacant.insert(offset);
                    continue;
                }
            };

            let id = read(&offset).to_owned();
            let again = tag_start(text, offset);
            let own_file = file.included_from(again);
            let mut earlier = first;
            if own_file != file.included_from(first) {
                let files = by_file.entry(id.clone()).or_default();
                let in_own_file = *files.entry(own_file.map(str::to_owned)).or_insert(again);
                if in_own_file != again {
                    earlier = in_own_file;
                }
            }
            duplicates.push(Duplicate {
                id,
                again,
                first: earlier,
            });
        }

        Ids {
            table,
            respelt: self.respelt,
            duplicates,
            by_file,
        }
    }
}

impl Ids {
    /// The offset of the first element with this id.
    #[inline]
    pub(super) fn find(&self, text: &str, id: &str) -> Option<usize> {
        let is_same = |&offset: &usize| id_at(text, &self.respelt, offset) == id;
        let offset = self.table.find(widened(short_hash(id)), is_same)?;
        Some(tag_start(text, *offset))
    }

    /// The element of one file that has an id which an earlier file has too.
    pub(super) fn repeat_in(&self, id: &str, file: Option<&str>) -> Option<usize> {
        self.by_file.get(id)?.get(&file.map(str::to_owned)).copied()
    }

    /// Each id once, in no order.
    pub(super) fn iter<'a>(&'a self, text: &'a str) -> impl Iterator<Item = &'a str> {
        self.table
            .iter()
            .map(|&offset| id_at(text, &self.respelt, offset))
    }

    /// The repeats that are to be reported.
    ///
    /// Corpora number the words of each file from 1, and include the files in one root. So two
    /// files may have one id if each is a whole text, or if each has its own use for the id.
    pub(super) fn conflicts(
        &self,
        file: &File,
        is_in_text: impl Fn(usize) -> bool,
    ) -> Vec<&Duplicate> {
        let mut pointed_to = None;
        let mut conflicts = Vec::new();
        for duplicate in &self.duplicates {
            let uses = [duplicate.first, duplicate.again];
            let files = uses.map(|offset| file.included_from(offset));
            let is_excused = files[0] != files[1]
                && (uses.into_iter().all(&is_in_text) || {
                    let pointed_to = pointed_to.get_or_insert_with(|| fragments(file));
                    files
                        .iter()
                        .all(|own| pointed_to.contains(&(*own, duplicate.id.as_str())))
                });
            if !is_excused {
                conflicts.push(duplicate);
            }
        }
        conflicts
    }
}

/// Each word after a `#`, with the file that it stands in.
fn fragments(file: &File) -> FxHashSet<(Option<&str>, &str)> {
    let text = file.text();
    let mut fragments = FxHashSet::default();
    for hash in memchr::memchr_iter(b'#', text.as_bytes()) {
        let mut words =
            text[hash + 1..].split(|c| xml::is_space(c) || matches!(c, '"' | '\'' | '#' | '<'));
        fragments.extend(words.next().map(|word| (file.included_from(hash), word)));
    }
    fragments
}

/// Half a hash, as one is kept for each id until the table is built.
pub(super) fn short_hash(id: &str) -> u32 {
    // The hasher's low bits are poor for short ids, so they are mixed upward first.
    let mixed = FxBuildHasher
        .hash_one(id)
        .wrapping_mul(0x9E37_79B9_7F4A_7C15);
    (mixed >> 32) as u32
}

/// The table takes its position from the low bits of a hash, and its tag from the high ones.
fn widened(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

/// The id whose value begins at `offset`, just after its opening quote.
fn id_at<'a>(text: &'a str, respelt: &'a Respelt, offset: usize) -> &'a str {
    if let Some(id) = respelt.get(&offset) {
        return id;
    }
    let bytes = text.as_bytes();
    let quote = bytes[offset - 1];
    let length = bytes[offset..]
        .iter()
        .take_while(|&&byte| byte != quote)
        .count();
    &text[offset..offset + length]
}

/// No attribute's value has a `<` in it, so the last one begins the tag.
fn tag_start(text: &str, inside: usize) -> usize {
    let before = &text.as_bytes()[..inside];
    before.iter().rposition(|&byte| byte == b'<').unwrap_or(0)
}

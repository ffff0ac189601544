//! The index of a file's ids. It holds offsets only, and reads the ids from the text.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::xml::{self, RawAttribute};

/// The ids of a file in document order, as the offsets of their values.
#[derive(Default)]
pub(super) struct IdList {
    offsets: Vec<usize>,
    /// Taken while the text is in the cache.
    hashes: Vec<u32>,
    /// The few that are not spelt as they read: padded, or with references.
    respelt: FxHashMap<usize, String>,
}

pub(super) struct Ids {
    table: HashTable<usize>,
    respelt: FxHashMap<usize, String>,
    /// Each repeated id, with the start tags of this use and of the first.
    pub(super) duplicates: Vec<(String, usize, usize)>,
}

impl IdList {
    pub(super) fn push(&mut self, attribute: &RawAttribute<'_>) {
        let (value, offset) = (attribute.value(), attribute.value_range.start);
        if xml::trim(&value).len() != attribute.spelling.len() {
            self.respelt.insert(offset, xml::trim(&value).to_owned());
        }
        self.offsets.push(offset);
        self.hashes.push(short_hash(xml::trim(&value)));
    }

    pub(super) fn index(self, text: &str) -> Ids {
        let (mut table, mut duplicates) =
            (HashTable::with_capacity(self.offsets.len()), Vec::new());
        let read = |offset: &usize| id_at(text, &self.respelt, *offset);
        for (offset, hash) in self.offsets.into_iter().zip(self.hashes) {
            match table.entry(
                widened(hash),
                |it| read(it) == read(&offset),
                |it| widened(short_hash(read(it))),
            ) {
                Entry::Vacant(vacant) => drop(vacant.insert(offset)),
                Entry::Occupied(first) => duplicates.push((
                    read(&offset).to_owned(),
                    tag_start(text, offset),
                    tag_start(text, *first.get()),
                )),
            }
        }
        Ids {
            table,
            respelt: self.respelt,
            duplicates,
        }
    }
}

impl Ids {
    /// The offset of the first element with this id.
    pub(super) fn find(&self, text: &str, id: &str) -> Option<usize> {
        let offset = self.table.find(widened(short_hash(id)), |&it| {
            id_at(text, &self.respelt, it) == id
        })?;
        Some(tag_start(text, *offset))
    }
}

fn short_hash(id: &str) -> u32 {
    (FxBuildHasher
        .hash_one(id)
        .wrapping_mul(0x9E37_79B9_7F4A_7C15)
        >> 32) as u32
}

/// The table takes its position from the low bits of a hash, and its tag from the high ones.
fn widened(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

fn id_at<'a>(text: &'a str, respelt: &'a FxHashMap<usize, String>, offset: usize) -> &'a str {
    respelt.get(&offset).map_or_else(
        || {
            let quote = text.as_bytes()[offset - 1];
            let length = text.as_bytes()[offset..]
                .iter()
                .take_while(|&&byte| byte != quote)
                .count();
            &text[offset..offset + length]
        },
        String::as_str,
    )
}

fn tag_start(text: &str, inside: usize) -> usize {
    text.as_bytes()[..inside]
        .iter()
        .rposition(|&byte| byte == b'<')
        .unwrap_or(0)
}

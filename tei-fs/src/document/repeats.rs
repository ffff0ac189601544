//! Structures that repeat an earlier one byte for byte, as two thirds do in a tagger's output.
//!
//! Such a structure has the earlier one's value and verdict, provided that the same declaration holds
//! for both. If it has a pointer or a prefix, the same base and namespaces must hold too. Only one
//! without faults and ids is remembered, so nothing that is reported depends on this cache.

use std::hash::BuildHasher;
use std::sync::{LazyLock, Mutex, PoisonError};

use memchr::memmem::Finder;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use smol_str::SmolStr;

use super::units::Unit;
use crate::source::{Source, Surroundings, TEI_NAMESPACE};
use crate::system::FeatureSystem;
use crate::value::Origin;
use crate::xml::{Cursor, Tag, Tags};

/// With more text than this in it, a cache starts afresh.
const MOST_BYTES: usize = 2 << 20;

/// Most structures come just once, and keeping them would cost more than the repeats save. So one is
/// remembered only when its hash is met again, among at most this many.
const MOST_SIGHTINGS: usize = 1 << 15;

static ID: LazyLock<Finder<'static>> = LazyLock::new(|| Finder::new("xml:id"));

/// The caches of a reader that no thread is using. They last from one file to the next.
#[derive(Default)]
pub(super) struct IdleRepeats(Mutex<Vec<Repeats>>);

impl IdleRepeats {
    pub(super) fn take(&self) -> Repeats {
        self.0
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .pop()
            .unwrap_or_default()
    }

    pub(super) fn put_back(&self, repeats: Repeats) {
        self.0
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .push(repeats);
    }
}

/// What a structure's verdict depends on, wherever it stands.
#[derive(Clone, Copy)]
pub(super) struct Rules<'a> {
    pub(super) system: &'a FeatureSystem,
    pub(super) default_type: Option<&'a SmolStr>,
    pub(super) is_checking: bool,
}

#[derive(Default)]
pub(super) struct Repeats {
    // The rules for all that is remembered.
    system: FeatureSystem,
    default_type: Option<SmolStr>,
    is_checking: bool,

    by_spelling: FxHashMap<Box<str>, Original>,
    bytes: usize,
    sighted: FxHashSet<u32>,
}

struct Original {
    unit: Unit,
    origin: Origin,
    /// `None` if its meaning does not depend on them.
    surroundings: Option<Surroundings>,
}

impl Repeats {
    /// The unit that an outermost element is, if an earlier one was spelt the same.
    pub(super) fn find(
        &self,
        source: &Source,
        element: Cursor<'_>,
        rules: Rules<'_>,
    ) -> Option<Unit> {
        let original = self.by_spelling.get(spelling(source, element)?)?;
        let offset = element.offset();
        let means_the_same = match original.surroundings {
            Some(needed) => needed == source.surroundings(offset),
            None => is_in_tei(element),
        };
        if !means_the_same || !self.is_for(rules) {
            return None;
        }

        Some(Unit {
            offset,
            shift: source.origin(offset).0.wrapping_sub(original.origin.0),
            ..original.unit.clone()
        })
    }

    /// Remembers an outermost element in which nothing was found wrong.
    pub(super) fn remember(
        &mut self,
        source: &Source,
        element: Cursor<'_>,
        rules: Rules<'_>,
        unit: Unit,
    ) {
        let Some(spelling) = spelling(source, element) else {
            return;
        };
        if unit.meaning.is_err()
            || spelling.len() > MOST_BYTES
            || self.is_first_sighting(spelling)
            || ID.find(spelling.as_bytes()).is_some()
        {
            return;
        }

        if !self.is_for(rules) || self.bytes > MOST_BYTES {
            self.by_spelling.clear();
            self.bytes = 0;
            self.system = rules.system.clone();
            self.default_type = rules.default_type.cloned();
            self.is_checking = rules.is_checking;
        }

        let is_self_contained =
            is_in_tei(element) && Tags::new(spelling, 0).all(|tag| is_plain(&tag));
        let original = Original {
            unit,
            origin: source.origin(element.offset()),
            surroundings: (!is_self_contained).then(|| source.surroundings(element.offset())),
        };
        self.bytes += spelling.len();
        self.by_spelling.insert(spelling.into(), original);
    }

    fn is_first_sighting(&mut self, spelling: &str) -> bool {
        if self.sighted.len() == MOST_SIGHTINGS {
            self.sighted.clear();
        }
        self.sighted.insert(FxBuildHasher.hash_one(spelling) as u32)
    }

    fn is_for(&self, rules: Rules<'_>) -> bool {
        self.is_checking == rules.is_checking
            && self.default_type.as_ref() == rules.default_type
            && self.system.is_same(rules.system)
    }
}

/// The text of an `fs`. No other element is remembered, and none where an entity is not read, as all
/// such entities are spelt alike.
fn spelling<'a>(source: &'a Source, element: Cursor<'_>) -> Option<&'a str> {
    if element.local_name() != "fs" || source.has_unread_entities {
        return None;
    }
    source.text().get(element.offset()..element.end())
}

fn is_in_tei(element: Cursor<'_>) -> bool {
    element.namespace() == Some(TEI_NAMESPACE)
}

/// Whether a tag has neither a prefix nor a pointer.
fn is_plain(tag: &Tag<'_>) -> bool {
    let is_pointer_or_prefixed =
        |name: &str| matches!(name, "feats" | "fVal" | "copyOf" | "sameAs") || name.contains(':');
    !tag.opens()
        || tag.prefix().is_none()
            && !tag
                .attributes()
                .any(|attribute| is_pointer_or_prefixed(attribute.name))
}

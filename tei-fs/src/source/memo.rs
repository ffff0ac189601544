//! The values of the elements that pointers lead to, so that a library entry is resolved once.

use std::sync::{PoisonError, RwLock};

use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use crate::value::{Origin, Term};

/// When it holds more nodes than this, the memo starts afresh, which bounds its memory.
const MOST_NODES: usize = 200_000;

/// What an element stands for.
#[derive(Clone)]
pub(crate) struct Resolved {
    /// The name, if the element is an `f`.
    pub(crate) name: Option<SmolStr>,
    pub(crate) value: Term,
    /// The number of nodes, with every copy counted.
    pub(crate) size: usize,
    pub(crate) depth: usize,
}

#[derive(Default)]
pub(crate) struct Memo(RwLock<(FxHashMap<Origin, Resolved>, usize)>);

impl Memo {
    pub(crate) fn get(&self, origin: Origin) -> Option<Resolved> {
        self.0
            .read()
            .unwrap_or_else(PoisonError::into_inner)
            .0
            .get(&origin)
            .cloned()
    }

    pub(crate) fn insert(&self, origin: Origin, resolved: Resolved) {
        // A large value is mostly copies, which take no memory of their own.
        self.put(origin, resolved.size.min(MOST_NODES / 100), resolved);
    }

    /// Remembers only how large an element is, as that is too large.
    pub(crate) fn insert_refusal(&self, origin: Origin, resolved: &Resolved) {
        self.put(
            origin,
            0,
            Resolved {
                name: resolved.name.clone(),
                value: Term::Any,
                ..*resolved
            },
        );
    }

    fn put(&self, origin: Origin, weight: usize, resolved: Resolved) {
        let (entries, nodes) = &mut *self.0.write().unwrap_or_else(PoisonError::into_inner);
        if *nodes > MOST_NODES {
            entries.clear();
            *nodes = 0;
        }
        *nodes += weight + 1;
        entries.insert(origin, resolved);
    }
}

//! Values that need not be resolved again.
//!
//! A value may be reused only if it is the same wherever it is asked for. One with a label in it is
//! not, because labels are numbered within one outermost element. Neither is one whose resolving
//! reported something or was cut short. Each such event *taints* the elements that are open.
//!
//! The values of targets are shared between threads in each file's memo. What is here belongs to one
//! resolver, and saves finding the target and taking the memo's lock.

use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use crate::source::{Context, Resolved};

/// Clearing a table takes time by its capacity, which one huge structure must not leave behind.
const MOST_KEPT_IDS: usize = 64;

#[derive(Default)]
pub(super) struct PointerCache {
    taints: usize,
    /// The context in which `by_pointer` was filled. Elsewhere a pointer may mean something else.
    context: Context,
    by_pointer: FxHashMap<SmolStr, Resolved>,
    by_id: LocalIds,
}

/// The finished elements that have an id, within one outermost element or one copy. Where a file
/// repeats an id, a pointer takes these before the file's first.
pub(super) type LocalIds = FxHashMap<SmolStr, Resolved>;

/// A moment in the walk, to ask later whether anything has tainted it since.
#[derive(Clone, Copy)]
pub(super) struct Checkpoint(usize);

impl PointerCache {
    pub(super) fn taint(&mut self) {
        self.taints += 1;
    }

    pub(super) fn checkpoint(&self) -> Checkpoint {
        Checkpoint(self.taints)
    }

    pub(super) fn is_clean_since(&self, checkpoint: Checkpoint) -> bool {
        self.taints == checkpoint.0
    }

    #[inline]
    pub(super) fn get_local(&self, pointer: &str) -> Option<&Resolved> {
        self.by_id.get(pointer.strip_prefix('#')?)
    }

    pub(super) fn insert_local(&mut self, id: &str, resolved: &Resolved) {
        let entry = self.by_id.entry(id.into());
        entry.or_insert_with(|| resolved.clone());
    }

    /// Puts other local ids in force, and gives back those that were.
    pub(super) fn swap_local(&mut self, ids: LocalIds) -> LocalIds {
        std::mem::replace(&mut self.by_id, ids)
    }

    #[inline]
    pub(super) fn clear_local(&mut self) {
        match self.by_id.len() {
            0 => {}
            1..MOST_KEPT_IDS => self.by_id.clear(),
            _ => self.by_id = LocalIds::default(),
        }
    }

    #[inline]
    pub(super) fn get(&self, context: Context, pointer: &str) -> Option<&Resolved> {
        if context != self.context {
            return None;
        }
        self.by_pointer.get(pointer)
    }

    pub(super) fn insert(&mut self, context: Context, pointer: &str, resolved: &Resolved) {
        if context != self.context {
            self.context = context;
            self.by_pointer.clear();
        }
        self.by_pointer.insert(pointer.into(), resolved.clone());
    }
}

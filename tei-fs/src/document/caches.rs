//! What a thread remembers of the structures that it has read. It lasts from one file to the next.

use std::sync::{Mutex, MutexGuard, PoisonError};

use super::repeats::Repeats;
use crate::resolve::Templates;

#[derive(Default)]
pub(super) struct Caches {
    pub(super) templates: Templates,
    pub(super) repeats: Repeats,
}

/// Those of a reader that no thread is using.
#[derive(Default)]
pub(super) struct IdleCaches(Mutex<Vec<Caches>>);

impl IdleCaches {
    pub(super) fn take(&self) -> Caches {
        self.lock().pop().unwrap_or_default()
    }

    pub(super) fn put_back(&self, caches: Caches) {
        self.lock().push(caches);
    }

    fn lock(&self) -> MutexGuard<'_, Vec<Caches>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

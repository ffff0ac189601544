//! The further files that the pointers in a library have led to.
//!
//! A library's values are remembered from one document to the next, with the origins of their parts.
//! If such a file is later read as a document itself, it has new origins, and those in the library's
//! values are of an earlier copy of it.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::Source;
use crate::value::Origin;

/// By the first origin of each.
#[derive(Default)]
pub(super) struct Copies(Mutex<BTreeMap<Origin, FileCopy>>);

struct FileCopy {
    end: Origin,
    true_path: PathBuf,
}

impl Copies {
    pub(super) fn add(&self, source: &Source) {
        let Some(path) = &source.canonical_path else {
            return;
        };
        self.lock()
            .entry(source.origin(0))
            .or_insert_with(|| FileCopy {
                end: source.origin(source.text().len()),
                true_path: path.clone(),
            });
    }

    /// The true path of the file that an origin is in, if that is one of these.
    pub(super) fn path_of(&self, origin: Origin) -> Option<PathBuf> {
        let copies = self.lock();
        let (_, copy) = copies.range(..=origin).next_back()?;
        (origin < copy.end).then(|| copy.true_path.clone())
    }

    fn lock(&self) -> MutexGuard<'_, BTreeMap<Origin, FileCopy>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

//! What a reader keeps from one document to the next: its libraries, and the files that pointers
//! have led to of late.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use super::copies::Copies;
use super::{Assembly, Disk, Input, Options};
use crate::diagnostic::Error;

/// How many files stay in memory after the documents that pointed to them are done.
const KEPT_FILES: usize = 16;

type Loaded = Result<Arc<Assembly>, Error>;

/// A file that is being read, or has been.
type Slot = Arc<OnceLock<Loaded>>;

#[derive(Default)]
pub(crate) struct Store {
    pub(crate) disk: Arc<Disk>,
    /// By true path, the most recently used last.
    recent: Mutex<VecDeque<(PathBuf, Slot)>>,
    libraries: OnceLock<Result<Vec<Arc<Assembly>>, Error>>,
    pub(super) copies: Copies,
}

impl Store {
    pub(crate) fn new(options: Options) -> Self {
        Self {
            disk: Arc::new(Disk::new(options)),
            ..Self::default()
        }
    }

    pub(crate) fn options(&self) -> &Options {
        &self.disk.options
    }

    /// Reads the file, unless it is in memory. Threads that ask at once wait for one reading.
    pub(super) fn get(&self, path: &Path, canonical: &Path) -> Loaded {
        let is_wanted =
            |library: &&Arc<Assembly>| library.root().canonical_path.as_deref() == Some(canonical);
        if let Some(library) = self.libraries().iter().find(is_wanted) {
            return Ok(Arc::clone(library));
        }
        self.slot(canonical).get_or_init(|| self.load(path)).clone()
    }

    fn slot(&self, canonical: &Path) -> Slot {
        let mut recent = self.recent.lock().unwrap_or_else(PoisonError::into_inner);
        let position = recent.iter().position(|(known, _)| known == canonical);
        let slot = match position.and_then(|position| recent.remove(position)) {
            Some((_, slot)) => slot,
            None => Slot::default(),
        };

        recent.push_back((canonical.to_owned(), Arc::clone(&slot)));
        if recent.len() > KEPT_FILES {
            let evicted = recent.pop_front();
            // Freeing a file takes time, which the other threads need not wait for.
            drop(recent);
            drop(evicted);
        }
        slot
    }

    /// Reads the libraries, the first time that it is called.
    pub(crate) fn load_libraries(&self) -> Result<&[Arc<Assembly>], &Error> {
        let load_all = || {
            self.options()
                .libraries
                .iter()
                .map(|path| self.load(path))
                .collect()
        };
        self.libraries.get_or_init(load_all).as_deref()
    }

    pub(super) fn libraries(&self) -> &[Arc<Assembly>] {
        self.load_libraries().unwrap_or_default()
    }

    fn load(&self, path: &Path) -> Loaded {
        let assembly = Assembly::load(Input::Path(path), &self.disk)?;
        assembly.root().verify()?;
        Ok(assembly)
    }
}

//! Many files may lead to one fault, such as a fault in the declaration that they all link to.

use std::collections::HashSet;
use std::hash::{BuildHasher, RandomState};
use std::path::{Path, PathBuf};

use tei_fs::Diagnostic;

/// Keeps memory level however many findings there are. Later ones may be reported again.
const CAPACITY: usize = 100_000;

/// Fingerprints of the findings so far.
#[derive(Default)]
pub(super) struct Seen {
    fingerprints: HashSet<u64>,
    hasher: RandomState,
    /// The latest file as it was named, and as it really is.
    file: (String, PathBuf),
}

impl Seen {
    pub(super) fn is_new(&mut self, finding: &Diagnostic) -> bool {
        let place = finding.place();
        if self.file.0 != place.file() {
            let path = Path::new(place.file());
            self.file = (
                place.file().to_owned(),
                path.canonicalize().unwrap_or_else(|_| path.to_owned()),
            );
        }
        // The suggestion depends on what else the file that led here knows.
        let cause = finding.message().split("; did you mean").next();
        let fingerprint = self.hasher.hash_one((
            &self.file.1,
            place.line(),
            place.column(),
            finding.code(),
            cause,
        ));
        if self.fingerprints.len() < CAPACITY {
            self.fingerprints.insert(fingerprint)
        } else {
            !self.fingerprints.contains(&fingerprint)
        }
    }
}

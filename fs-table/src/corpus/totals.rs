//! Checking a corpus, and counting what was checked.

use super::{Corpus, FileCount, Observer};

/// The counts of a checked corpus.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Totals {
    /// The files of the run.
    pub files: FileCount,
    /// The files that corpus roots include.
    pub included_files: usize,
    /// The outermost structures.
    pub structures: usize,
    /// Those of them that no declaration applies to.
    pub unchecked: usize,
}

impl Corpus {
    /// Reports each file's findings, and adds up the files' summaries.
    pub fn check<O: Observer>(&self, observer: &mut O) -> Result<Totals, O::Error> {
        let mut totals = Totals::default();
        totals.files = self.run(
            observer,
            |document, sink| sink.send(document.summary()),
            |_, summary| {
                totals.included_files += summary.files.saturating_sub(1);
                totals.structures += summary.structures;
                totals.unchecked += summary.unchecked;
                Ok(())
            },
        )?;
        Ok(totals)
    }
}

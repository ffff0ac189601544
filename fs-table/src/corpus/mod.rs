//! Work on many files at once, with results in the files' order and memory that stays level.
//!
//! Small files are read side by side, a batch at a time, and what they give waits until the batch
//! is done. A large file is read alone, since the library spreads it over the threads itself, and
//! what it gives is passed on as it comes.

mod explanations;
mod input;
mod sink;
mod totals;
mod visit;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use rayon::prelude::*;
use tei_fs::{Diagnostic, Document, Reader};

use crate::Error;
pub(crate) use explanations::Explanations;
use input::Input;
pub use input::{is_standard_input, read_document};
use sink::Event;
pub use sink::{Interrupted, Sink, Weight};
pub use totals::Totals;
use visit::{Visit, Work};

/// Hears what a run meets, on the calling thread and in the order of the files.
///
/// An error from one of its methods ends the run.
pub trait Observer {
    /// What the run fails with.
    type Error: From<Error>;

    /// A file has this finding.
    fn diagnostic(&mut self, diagnostic: &Diagnostic) -> Result<(), Self::Error>;

    /// A file, or a part of one, could not be read. The run goes on with the next.
    fn failure(&mut self, error: &tei_fs::Error) -> Result<(), Self::Error>;

    /// `done` files are done, and `next` is about to be read. Not every small file is announced.
    fn progress(&mut self, _done: usize, _next: &Path) -> Result<(), Self::Error> {
        Ok(())
    }
}

/// Ends a run from another thread. Its clones are the same switch.
#[derive(Clone, Debug, Default)]
pub struct Cancellation(Arc<AtomicBool>);

impl Cancellation {
    /// Makes the run fail with [`Error::Cancelled`] at its next file or item.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    fn check(&self) -> Result<(), Error> {
        if self.0.load(Ordering::Relaxed) {
            return Err(Error::Cancelled);
        }
        Ok(())
    }
}

/// How many files a run read, and how many it could not.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct FileCount {
    /// The files that were read.
    pub read: usize,
    /// The files that are missing, malformed or beyond a limit.
    pub unreadable: usize,
}

/// The files of a run, and the reader for them. It works on the threads of rayon's current pool.
pub struct Corpus {
    reader: Reader,
    inputs: Vec<Input>,
    /// Why parts of the folders could not be listed.
    listing_errors: Vec<tei_fs::Error>,
    cancellation: Cancellation,
}

impl Corpus {
    /// Lists the files that the paths stand for. `-` is standard input.
    pub fn new(reader: Reader, paths: &[PathBuf]) -> Result<Self, Error> {
        if paths.iter().filter(|path| is_standard_input(path)).count() > 1 {
            return Err(Error::StandardInputTwice);
        }

        // Paths are listed together where they can be, since one may include another.
        let mut inputs = Vec::new();
        let mut listing_errors = Vec::new();
        for group in paths.chunk_by(|a, b| is_standard_input(a) == is_standard_input(b)) {
            if is_standard_input(&group[0]) {
                inputs.push(Input::new(&reader, group[0].clone()));
                continue;
            }
            for file in reader.files(group) {
                match file {
                    Ok(path) => inputs.push(Input::new(&reader, path)),
                    Err(error) => listing_errors.push(error),
                }
            }
        }
        if inputs.is_empty() && listing_errors.is_empty() {
            return Err(Error::NoFiles(paths.to_vec()));
        }

        Ok(Self {
            reader,
            inputs,
            listing_errors,
            cancellation: Cancellation::default(),
        })
    }

    /// The switch that ends this corpus's runs.
    pub fn cancellation(&self) -> Cancellation {
        self.cancellation.clone()
    }

    /// The reader of the files.
    pub fn reader(&self) -> &Reader {
        &self.reader
    }

    /// The files, in the order in which they are read.
    pub fn paths(&self) -> impl ExactSizeIterator<Item = &Path> {
        self.inputs.iter().map(|input| input.path.as_path())
    }

    /// The files that can be read more than once, each with about the size of its text.
    pub fn stored_files(&self) -> impl Iterator<Item = (&Path, u64)> {
        let inputs = self.inputs.iter();
        inputs.filter_map(|input| Some((input.path.as_path(), input.size?)))
    }

    /// The elements that hold structures but give no annotation, as a hint where there is no row.
    /// It reads the first files again.
    pub fn hosts(&self) -> BTreeSet<String> {
        const FILES_SEARCHED: usize = 100;

        let mut hosts = BTreeSet::new();
        for (path, _) in self.stored_files().take(FILES_SEARCHED) {
            if let Ok(document) = self.reader.load(path) {
                hosts.extend(document.hosts());
            }
        }
        hosts
    }

    /// Reports each file's findings and runs `work` on it. `receive` gets the items that `work`
    /// sends, in order and on the calling thread.
    ///
    /// `work` may be run twice for a file, so it must give its results through the sink alone.
    pub fn run<O: Observer, T: Weight + Send>(
        &self,
        observer: &mut O,
        work: impl Fn(&Document, &mut Sink<'_, T>) -> Result<(), Interrupted> + Sync,
        mut receive: impl FnMut(&mut O, T) -> Result<(), O::Error>,
    ) -> Result<FileCount, O::Error> {
        for error in &self.listing_errors {
            observer.failure(error)?;
        }

        let mut count = FileCount::default();
        let mut deliver = |observer: &mut O, event: Event<T>| {
            self.cancellation.check()?;
            match event {
                Event::Item(item) => receive(observer, item),
                Event::Diagnostic(diagnostic) => observer.diagnostic(&diagnostic),
                Event::Failure(error) => observer.failure(&error),
                Event::Unreadable(error) => {
                    count.unreadable += 1;
                    observer.failure(&error)
                }
            }
        };

        let mut done = 0;
        while done < self.inputs.len() {
            self.cancellation.check()?;
            observer.progress(done, &self.inputs[done].path)?;

            let batch = done..done + input::batch_length(&self.inputs[done..]);
            let visit_ahead = |index| self.visit_ahead(index, &work);
            let results: Vec<_> = match batch.len() {
                1 => vec![visit_ahead(done)],
                _ => batch
                    .clone()
                    .into_par_iter()
                    .with_max_len(1)
                    .map(visit_ahead)
                    .collect(),
            };
            for (index, events) in batch.clone().zip(results) {
                let mut deliver = |event| deliver(observer, event);
                match events {
                    Some(events) => events.into_iter().try_for_each(deliver)?,
                    None => self.visit_in_turn(index, &work, &mut deliver)?,
                }
            }
            done = batch.end;
        }

        count.read = self.inputs.len() - count.unreadable;
        Ok(count)
    }

    /// What a file gives, if it can all wait.
    fn visit_ahead<T: Weight>(&self, index: usize, work: impl Work<T>) -> Option<Vec<Event<T>>> {
        if !self.inputs[index].is_small() || self.cancellation.check().is_err() {
            return None;
        }
        self.visit(index).ahead(work)
    }

    fn visit_in_turn<T, E: From<Error>>(
        &self,
        index: usize,
        work: impl Work<T>,
        deliver: &mut impl FnMut(Event<T>) -> Result<(), E>,
    ) -> Result<(), E> {
        self.cancellation.check()?;

        // `work` only learns that it must stop. The reason is kept here.
        let mut outcome = Ok(());
        let mut pass_on = |event| {
            deliver(event).map_err(|error| {
                outcome = Err(error);
                Interrupted(())
            })
        };
        let _ = self.visit(index).in_turn(work, &mut pass_on);
        outcome
    }

    fn visit(&self, index: usize) -> Visit<'_> {
        Visit {
            reader: &self.reader,
            input: &self.inputs[index],
            index,
        }
    }
}

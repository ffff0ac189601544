//! Where the work on one file puts its results, whether it is that file's turn or not.

use tei_fs::{Diagnostic, Error, Summary, Word};

use super::Explanations;

/// What anything that waits is taken to weigh, beside the text that it owns.
const BASE_WEIGHT: usize = 100;

/// Something that may have to wait in memory for its file's turn.
pub trait Weight {
    /// About how many bytes of text it owns.
    fn weight(&self) -> usize {
        0
    }
}

impl Weight for String {
    fn weight(&self) -> usize {
        self.len()
    }
}

impl Weight for Summary {}

/// Tells the work on a file to stop. It is passed up with `?`.
#[derive(Debug)]
pub struct Interrupted(pub(super) ());

pub(super) enum Event<T> {
    Item(T),
    Diagnostic(Diagnostic),
    /// A part of the file could not be read.
    Failure(Error),
    /// The file could not be read.
    Unreadable(Error),
}

impl<T: Weight> Event<T> {
    pub(super) fn weight(&self) -> usize {
        match self {
            Self::Item(item) => BASE_WEIGHT + item.weight(),
            _ => BASE_WEIGHT,
        }
    }
}

/// Takes the items of type `T` that one file gives.
pub struct Sink<'a, T> {
    file_index: usize,
    take: &'a mut dyn FnMut(Event<T>) -> Result<(), Interrupted>,
    pub(crate) explanations: Explanations,
}

impl<'a, T> Sink<'a, T> {
    pub(super) fn new(
        file_index: usize,
        take: &'a mut dyn FnMut(Event<T>) -> Result<(), Interrupted>,
    ) -> Self {
        Self {
            file_index,
            take,
            explanations: Explanations::default(),
        }
    }

    /// The file's position in the run, from 0.
    pub fn file_index(&self) -> usize {
        self.file_index
    }

    /// Passes an item on.
    pub fn send(&mut self, item: T) -> Result<(), Interrupted> {
        (self.take)(Event::Item(item))
    }

    /// Passes on each item, and reports each part of the file that failed to give one.
    pub fn send_all(
        &mut self,
        items: impl IntoIterator<Item = Result<T, Error>>,
    ) -> Result<(), Interrupted> {
        for item in items {
            match item {
                Ok(item) => self.send(item)?,
                Err(error) => self.fail(error)?,
            }
        }
        Ok(())
    }

    /// Has it reported why a word has no text, if it has none.
    pub fn explain_text(&mut self, word: &Word) {
        self.explanations.add_for(word);
    }

    /// Reports that a part of the file could not be read.
    pub fn fail(&mut self, error: Error) -> Result<(), Interrupted> {
        (self.take)(Event::Failure(error))
    }
}

//! What the work on one file gives out, whether it is that file's turn or not.

use tei_fs::{Diagnostic, Error};

use super::{Output, Stop};

pub(super) enum Event<T> {
    Data(String),
    Finding(Diagnostic),
    Failure(Error),
    Refusal(String),
    Item(T),
}

impl<T> Event<T> {
    /// About how many bytes it holds.
    pub(super) fn weight(&self) -> usize {
        match self {
            Self::Data(text) => text.len(),
            _ => 100,
        }
    }

    pub(super) fn deliver(
        self,
        output: &mut Output,
        gather: &mut impl FnMut(T),
    ) -> Result<(), Stop> {
        match self {
            Self::Data(text) => output.record(text),
            Self::Finding(finding) => output.finding(&finding),
            Self::Failure(error) => output.failure(&error),
            Self::Refusal(reason) => output.refuse(&reason),
            Self::Item(item) => {
                gather(item);
                Ok(())
            }
        }
    }
}

/// Takes a file's output, and items of type `T` for the command to gather.
pub struct Sink<'a, T>(pub(super) &'a mut dyn FnMut(Event<T>) -> Result<(), Stop>);

impl<T> Sink<'_, T> {
    pub fn print(&mut self, text: impl Into<String>) -> Result<(), Stop> {
        self.0(Event::Data(text.into()))
    }

    pub fn give(&mut self, item: T) -> Result<(), Stop> {
        self.0(Event::Item(item))
    }

    /// Runs `work` on each part of a file. A part that fails is reported, and the rest go on.
    pub fn each<P, E: Into<Stop>>(
        &mut self,
        parts: impl IntoIterator<Item = Result<P, E>>,
        mut work: impl FnMut(&mut Self, P) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        for part in parts {
            match part.map_err(E::into).and_then(|part| work(self, part)) {
                Err(Stop::Failed(error)) => self.0(Event::Failure(error))?,
                Err(Stop::Refused(reason)) => self.0(Event::Refusal(reason))?,
                outcome => outcome?,
            }
        }
        Ok(())
    }
}

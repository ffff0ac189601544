//! The work on one file: ahead of its turn, or in it.
//!
//! A file is parsed once, for its results and its findings together. So whether it is well-formed
//! is known only at its end. The results of a small file wait until then, and those of a large one
//! are passed on up to the fault.

use tei_fs::{Diagnostic, Document, Error, Reader};

use super::input::{Input, read_document};
use super::sink::{Event, Interrupted, Sink, Weight};

/// What a command does with a file.
pub(super) trait Work<T>:
    Fn(&Document, &mut Sink<'_, T>) -> Result<(), Interrupted>
{
}

impl<T, F: Fn(&Document, &mut Sink<'_, T>) -> Result<(), Interrupted>> Work<T> for F {}

type Take<'a, T> = &'a mut dyn FnMut(Event<T>) -> Result<(), Interrupted>;

pub(super) struct Visit<'a> {
    pub(super) reader: &'a Reader,
    pub(super) input: &'a Input,
    pub(super) index: usize,
}

impl Visit<'_> {
    /// Works on a small file, and keeps what it gives. It gives up if that is more than may wait,
    /// as when each word points to a large value.
    pub(super) fn ahead<T: Weight>(&self, work: impl Work<T>) -> Option<Vec<Event<T>>> {
        let document = match self.reader.load(&self.input.path) {
            Ok(document) => document.checked_while_read(),
            Err(error) => return Some(vec![Event::Unreadable(error)]),
        };

        let mut events = Vec::new();
        let mut room = self.input.room_for_results();
        let mut keep = |event: Event<T>| {
            room = room.checked_sub(event.weight()).ok_or(Interrupted(()))?;
            events.push(event);
            Ok(())
        };
        let explanations = self.run(&document, work, &mut keep).ok()?;

        if let Some(error) = why_unreadable(&document) {
            return Some(vec![Event::Unreadable(error)]);
        }
        events.splice(..0, findings(&document, explanations));
        Some(events)
    }

    /// Works on the file whose turn it is, and passes on what it gives at once.
    pub(super) fn in_turn<T>(
        &self,
        work: impl Work<T>,
        take: Take<'_, T>,
    ) -> Result<(), Interrupted> {
        if self.input.is_large() {
            self.in_one_pass(work, take)
        } else {
            self.after_checking(work, take)
        }
    }

    fn in_one_pass<T>(&self, work: impl Work<T>, take: Take<'_, T>) -> Result<(), Interrupted> {
        let document = match self.reader.load(&self.input.path) {
            Ok(document) => document.checked_while_read(),
            Err(error) => return take(Event::Unreadable(error)),
        };

        let mut pass_on = |event| match event {
            // That is reported once, below.
            Event::Failure(_) if why_unreadable(&document).is_some() => Ok(()),
            event => take(event),
        };
        let explanations = self.run(&document, work, &mut pass_on)?;

        match why_unreadable(&document) {
            Some(error) => take(Event::Unreadable(error)),
            None => findings(&document, explanations).try_for_each(take),
        }
    }

    /// For a pipe, and for a small file whose results could not wait. It too gives no result if it is
    /// not well-formed.
    fn after_checking<T>(&self, work: impl Work<T>, take: Take<'_, T>) -> Result<(), Interrupted> {
        let document = match read_document(self.reader, &self.input.path) {
            Ok(document) => document,
            Err(error) => return take(Event::Unreadable(error)),
        };
        findings(&document, Vec::new()).try_for_each(&mut *take)?;

        let explanations = self.run(&document, work, take)?;
        explanations
            .into_iter()
            .map(Event::Diagnostic)
            .try_for_each(take)
    }

    /// Runs the work, and gives its [explanations](Sink::explain_text).
    fn run<T>(
        &self,
        document: &Document,
        work: impl Work<T>,
        take: Take<'_, T>,
    ) -> Result<Vec<Diagnostic>, Interrupted> {
        let mut sink = Sink::new(self.index, take);
        work(document, &mut sink)?;
        Ok(sink.explanations.beyond(document))
    }
}

fn findings<T>(
    document: &Document,
    explanations: Vec<Diagnostic>,
) -> impl Iterator<Item = Event<T>> {
    let own = document.diagnostics().iter().cloned();
    own.chain(explanations).map(Event::Diagnostic)
}

/// A document that turns out not to be well-formed counts no file, and has just that finding.
fn why_unreadable(document: &Document) -> Option<Error> {
    if document.summary().files > 0 {
        return None;
    }
    Some(document.diagnostics().first()?.clone().into())
}

//! Moving seated children from the stack into a struct's fields.

use std::vec::Drain;

use super::seating::{Entry, Seat};
use super::{Part, Placed, Rest, Value, Vocabulary};

/// The children of an element that is complete. Each call but [`Seated::finish`] takes those of the next field.
pub struct Seated<'s, E: Vocabulary> {
    entries: Drain<'s, Entry<E>>,
    rest: Rest<E>,
    branch: usize,
    field: usize,
    taken: usize,
}

impl<'s, E: Vocabulary> Seated<'s, E> {
    #[inline]
    pub(super) fn new(entries: Drain<'s, Entry<E>>, rest: Rest<E>, branch: usize) -> Self {
        Self {
            entries,
            rest,
            branch,
            field: 0,
            taken: 0,
        }
    }

    /// Which slot of a choice the children are in.
    pub fn branch(&self) -> usize {
        self.branch
    }

    #[inline]
    pub fn one<T: Part<E>>(&mut self) -> Option<T> {
        let child = self.next();
        self.field += 1;
        child
    }

    #[inline]
    pub fn many<T: Part<E>>(&mut self) -> Vec<T> {
        let seat = Seat::Field(self.field);
        let mut children = Vec::with_capacity(
            self.entries
                .as_slice()
                .iter()
                .filter(|entry| entry.seat == seat)
                .count(),
        );
        while let Some(child) = self.next() {
            children.push(child);
        }
        self.field += 1;
        children
    }

    pub fn text(&mut self) -> String {
        self.one().unwrap_or_default()
    }

    pub fn value<T: Value>(&mut self) -> Option<T> {
        T::from_spelling(&self.text())
    }

    #[inline]
    pub fn finish(mut self) -> Rest<E> {
        while !self.entries.as_slice().is_empty() {
            self.set_aside();
        }
        self.rest
    }

    #[inline]
    fn next<T: Part<E>>(&mut self) -> Option<T> {
        loop {
            match self.entries.as_slice().first()?.seat {
                Seat::Field(field) if field == self.field => break,
                Seat::Field(_) => return None,
                _ => self.set_aside(),
            }
        }
        self.taken += 1;
        T::from_node(self.entries.next()?.node)
    }

    #[cold]
    fn set_aside(&mut self) {
        let Some(Entry { node, seat, .. }) = self.entries.next() else {
            return;
        };
        let (before, within) = match seat {
            Seat::Joined => return,
            Seat::Within(bytes) => (self.taken - 1, bytes),
            Seat::Extra | Seat::Field(_) => (self.taken, 0),
        };
        self.rest.extras_mut().nodes.push(Placed {
            before,
            within,
            node,
        });
    }
}

//! The namespace bindings that hold at one point, as their positions in the tree's list.

use super::{NO_NAMESPACE, unless_empty};

/// A search takes time by the number of different prefixes, however often they are declared anew.
pub(super) struct Scope<'a> {
    /// Each prefix once. `None` is that of the default namespace, and is the first, as most names need it.
    current: Vec<(Option<&'a str>, usize)>,
    /// For each declaration of an open element, how to take it back.
    changes: Vec<Change>,
}

enum Change {
    Added,
    Replaced { entry: usize, outer: usize },
}

/// A scope as it once was.
#[derive(Clone, Copy)]
pub(super) struct Mark(usize);

impl<'a> Scope<'a> {
    pub(super) fn new() -> Self {
        Self {
            current: vec![(None, NO_NAMESPACE)],
            changes: Vec::new(),
        }
    }

    #[inline]
    pub(super) fn default_namespace(&self) -> usize {
        self.current[0].1
    }

    #[inline]
    pub(super) fn get(&self, prefix: &str) -> Option<usize> {
        let (_, binding) = self.current[self.entry_of(prefix)?];
        Some(binding)
    }

    pub(super) fn bind(&mut self, prefix: &'a str, binding: usize) {
        match self.entry_of(prefix) {
            Some(entry) => {
                let outer = std::mem::replace(&mut self.current[entry].1, binding);
                self.changes.push(Change::Replaced { entry, outer });
            }
            None => {
                self.current.push((unless_empty(prefix), binding));
                self.changes.push(Change::Added);
            }
        }
    }

    #[inline]
    pub(super) fn mark(&self) -> Mark {
        Mark(self.changes.len())
    }

    #[inline]
    pub(super) fn return_to(&mut self, mark: Mark) {
        while self.changes.len() > mark.0 {
            match self.changes.pop() {
                Some(Change::Replaced { entry, outer }) => self.current[entry].1 = outer,
                _ => drop(self.current.pop()),
            }
        }
    }

    #[inline]
    fn entry_of(&self, prefix: &str) -> Option<usize> {
        let wanted = unless_empty(prefix);
        self.current.iter().position(|(own, _)| *own == wanted)
    }
}

//! Tables of labels: following them, merging them, and trimming them to what a value uses.
//!
//! A label is a position in a table of terms, and the term there is its content. When two labels
//! are unified, the content of one becomes the other label, so a look-up follows a chain.

use rustc_hash::FxHashMap;

use super::{Term, Value};
use crate::stack::MAX_DEPTH;

/// Labels from this number up belong to a [`super::Sharing`] that is not finished.
pub(super) const FIRST_OPEN: usize = usize::MAX / 2;

/// A term with the table that its labels refer to.
#[derive(Clone, Copy)]
pub(crate) struct Graph<'a> {
    pub(crate) term: &'a Term,
    pub(crate) labels: &'a [Term],
}

impl Term {
    /// A term that has no labels, as a graph.
    pub(crate) fn graph(&self) -> Graph<'_> {
        Graph {
            term: self,
            labels: &[],
        }
    }

    /// This term with the labels that `change` replaces, or `None` if it replaces none.
    pub(super) fn relabel(&self, change: &mut impl FnMut(usize) -> Option<Self>) -> Option<Self> {
        match self {
            Self::Label(label) => change(*label),
            Self::Binary(_) | Self::Symbol(_) | Self::String(_) => None,
            _ => self.map_children(|child| child.relabel(change)),
        }
    }
}

impl<'a> Graph<'a> {
    /// Another term of the same table.
    pub(crate) fn with<'b>(self, term: &'b Term) -> Graph<'b>
    where
        'a: 'b,
    {
        Graph {
            term,
            labels: self.labels,
        }
    }

    /// The label that this term is, after any merges.
    #[inline]
    pub(crate) fn label(self) -> Option<usize> {
        let &Term::Label(mut label) = self.term else {
            return None;
        };
        while let &Term::Label(next) = self.labels.get(label)? {
            label = next;
        }
        Some(label)
    }

    /// The term, or its content if it is a label.
    #[inline]
    pub(crate) fn content(self) -> &'a Term {
        match self.term {
            Term::Label(_) => self.label().map_or(&Term::Any, |label| &self.labels[label]),
            term => term,
        }
    }

    pub(crate) fn has_labels(self) -> bool {
        !self.labels.is_empty() && self.term.has_labels()
    }

    /// Calls `visit` at each use of a label that can be reached; it says whether to go inside.
    pub(super) fn walk_labels(self, mut visit: impl FnMut(usize) -> bool) {
        let mut pending = Vec::with_capacity(16);
        pending.push(self.term);
        while let Some(term) = pending.pop() {
            let Some(label) = self.with(term).label() else {
                pending.extend(term.children().filter(|child| !child.is_atom()));
                continue;
            };
            if visit(label) {
                pending.push(&self.labels[label]);
            }
        }
    }

    /// How often each label that can be reached is used.
    pub(super) fn uses(self) -> FxHashMap<usize, usize> {
        let mut uses = FxHashMap::default();
        if !self.labels.is_empty() {
            self.walk_labels(|label| {
                let count = uses.entry(label).or_insert(0);
                *count += 1;
                *count == 1
            });
        }
        uses
    }

    /// A value that has only the labels which this graph uses more than once.
    pub(crate) fn to_value(self) -> Value {
        if self.labels.is_empty() {
            return self.term.clone().into();
        }

        let mut trimmer = Trimmer {
            old: self,
            uses: self.uses(),
            new_numbers: FxHashMap::default(),
            kept: Vec::new(),
        };
        let term = trimmer.copy(self.term, 0);

        // Copying the content of one label may add others to `kept`.
        let mut labels = Vec::with_capacity(trimmer.kept.len());
        while let Some(&old) = trimmer.kept.get(labels.len()) {
            labels.push(trimmer.copy(&self.labels[old], 0));
        }

        // A label whose alternatives have all gone but itself says nothing.
        for label in 0..labels.len() {
            if is_endless_chain(&labels, label) {
                labels[label] = Term::Any;
            }
        }
        Labels { contents: labels }.into_value(term)
    }
}

/// Whether following a label leads only to other labels, for ever.
fn is_endless_chain(labels: &[Term], mut label: usize) -> bool {
    // A chain that is longer than the table has come round.
    for _ in 0..=labels.len() {
        match labels.get(label) {
            Some(&Term::Label(next)) => label = next,
            _ => return false,
        }
    }
    true
}

/// Writes out the labels that are used once, and numbers the others anew.
struct Trimmer<'a> {
    old: Graph<'a>,
    uses: FxHashMap<usize, usize>,
    new_numbers: FxHashMap<usize, usize>,
    /// The old labels that stay, in the order of their new numbers.
    kept: Vec<usize>,
}

impl Trimmer<'_> {
    fn copy(&mut self, term: &Term, depth: usize) -> Term {
        self.rewrite(term, depth).unwrap_or_else(|| term.clone())
    }

    /// The term as it reads in the new table, or `None` if that is as before.
    fn rewrite(&mut self, term: &Term, depth: usize) -> Option<Term> {
        let Some(label) = self.old.with(term).label() else {
            return term.map_children(|child| self.rewrite(child, depth + 1));
        };

        // A very long chain keeps some labels, as a deep term would overflow the stack when dropped.
        if self.uses[&label] == 1 && depth < MAX_DEPTH {
            return Some(self.copy(&self.old.labels[label], depth));
        }

        let number = *self.new_numbers.entry(label).or_insert_with(|| {
            self.kept.push(label);
            self.kept.len() - 1
        });
        let renumbered = Term::Label(number);
        (*term != renumbered).then_some(renumbered)
    }
}

/// One table for the labels of several values.
#[derive(Clone, Default)]
pub(crate) struct Labels {
    /// The content of each label, by its number.
    pub(super) contents: Vec<Term>,
}

impl Labels {
    /// Takes in a copy of the graph's labels, and gives its term as it reads in this table.
    pub(crate) fn import(&mut self, graph: Graph<'_>) -> Term {
        let shift = self.contents.len();
        if shift == 0 || graph.labels.is_empty() {
            self.contents.extend_from_slice(graph.labels);
            return graph.term.clone();
        }

        // Open labels are in no table, so they keep their numbers.
        let shifted = |term: &Term| {
            term.relabel(&mut |label| (label < FIRST_OPEN).then(|| Term::Label(label + shift)))
                .unwrap_or_else(|| term.clone())
        };
        self.contents.extend(graph.labels.iter().map(shifted));
        shifted(graph.term)
    }

    /// Like [`Labels::import`], but leaves out the labels that only a larger value uses.
    #[inline]
    pub(crate) fn adopt(&mut self, value: Value) -> Term {
        match value.labels {
            None => value.term,
            Some(_) => self.import(value.graph().to_value().graph()),
        }
    }

    #[inline]
    pub(crate) fn into_value(self, term: Term) -> Value {
        if self.contents.is_empty() {
            return term.into();
        }
        Value::new(term, Some(self.contents.into()))
    }
}

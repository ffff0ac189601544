//! A value in a canonical form, for counting in a hash map.

use std::fmt;
use std::hash::BuildHasher;
use std::sync::Arc;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Graph, Labels, Organization, Structure, Term, Value};
use crate::stack::deeper;

/// How many labels deep the order of alternatives looks. Cycles must end somewhere.
const LABELS_COMPARED: usize = 2;

/// A [`Value`] that is `Eq` and `Hash`.
///
/// Keys ignore the names of labels, and the order of features, alternatives, and members of sets
/// and bags. Values with equal keys are equal. Values that only logic shows to be equal, such as
/// `[n: sg | pl]` and `[n: sg] | [n: pl]`, have different keys.
///
/// ```
/// use std::collections::HashMap;
/// use tei_fs::Value;
///
/// let mut counts = HashMap::new();
/// for analysis in ["[n: pl, case: erg]", "[case: erg, n: pl]", "[n: sg]"] {
///     *counts.entry(analysis.parse::<Value>()?.key()).or_insert(0) += 1;
/// }
/// let (key, count) = counts.iter().max_by_key(|(_, count)| **count).expect("there are two");
/// assert_eq!(format!("{count} {key}"), "2 [case: erg, n: pl]");
/// # Ok::<(), tei_fs::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Key {
    // A term's own equality ignores order already, but takes the numbers of labels as they are.
    term: Term,
    labels: Vec<Term>,
}

impl Value {
    /// The value's [`Key`].
    pub fn key(&self) -> Key {
        let trimmed = self.graph().to_value();
        let mut canonical = Canonicalizer {
            graph: trimmed.graph(),
            numbers: FxHashMap::default(),
            met: Vec::new(),
        };

        let term = canonical.copy(&trimmed.term);
        let mut labels = Vec::new();
        while let Some(&old) = canonical.met.get(labels.len()) {
            labels.push(canonical.copy(&trimmed.graph().labels[old]));
        }
        Key { term, labels }
    }
}

impl Key {
    /// The value, with its features in the order of their names.
    pub fn to_value(&self) -> Value {
        Labels {
            contents: self.labels.clone(),
        }
        .into_value(self.term.clone())
    }
}

/// Prints the value in the notation.
impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.to_value(), f)
    }
}

impl fmt::Debug for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Key").field(&self.to_value()).finish()
    }
}

/// Copies a value in a fixed order, and numbers its labels as it meets them.
struct Canonicalizer<'a> {
    graph: Graph<'a>,
    numbers: FxHashMap<usize, usize>,
    /// The old labels, in the order of their new numbers.
    met: Vec<usize>,
}

impl Canonicalizer<'_> {
    fn copy(&mut self, term: &Term) -> Term {
        if let Some(old) = self.graph.with(term).label() {
            let number = *self.numbers.entry(old).or_insert_with(|| {
                self.met.push(old);
                self.met.len() - 1
            });
            return Term::Label(number);
        }

        match term {
            Term::Structure(structure) => {
                let mut structure = Structure::clone(structure);
                structure.features.sort_by(|a, b| a.name.cmp(&b.name));
                for feature in &mut structure.features {
                    feature.value = deeper(|| self.copy(&feature.value));
                }
                structure.into()
            }
            Term::Collection(Organization::List, members) => {
                let members = members.iter().map(|member| deeper(|| self.copy(member)));
                Term::Collection(Organization::List, members.collect())
            }
            Term::Collection(organization, members) => {
                Term::Collection(*organization, self.copy_unordered(members))
            }
            Term::Alternation(members) => Term::Alternation(self.copy_unordered(members)),
            Term::All(parts) => Term::all(self.copy_unordered(parts).iter().cloned()),
            Term::Negation(inner) => Term::Negation(Arc::new(deeper(|| self.copy(inner)))),
            _ => term.clone(),
        }
    }

    fn copy_unordered(&mut self, members: &[Term]) -> Arc<[Term]> {
        let mut members = members.to_vec();
        // Only the numbering of labels depends on this order.
        if !self.graph.labels.is_empty() {
            members.sort_by_cached_key(|member| {
                FxBuildHasher.hash_one(self.unlabelled(member, LABELS_COMPARED))
            });
        }
        let copies = members.iter().map(|member| deeper(|| self.copy(member)));
        copies.collect()
    }

    /// The term with nothing that depends on how its labels were numbered: one that has been met
    /// has its new number, and another is written out.
    fn unlabelled(&self, term: &Term, levels: usize) -> Term {
        const UNNUMBERED: Term = Term::Label(usize::MAX);

        let written_out = term.relabel(&mut |label| {
            let handle = Term::Label(label);
            let graph = self.graph.with(&handle);
            let number = graph.label().and_then(|old| self.numbers.get(&old));
            Some(match (number, levels) {
                (Some(&number), _) => Term::Label(number),
                (None, 0) => UNNUMBERED,
                // The pair keeps shared content apart from the same content unshared.
                (None, _) => {
                    let content = self.unlabelled(graph.content(), levels - 1);
                    Term::Collection(Organization::List, [UNNUMBERED, content].into())
                }
            })
        });
        written_out.unwrap_or_else(|| term.clone())
    }
}

//! The tree that a value is stored as. Sharing and cycles go through [`Term::Label`] alone, so a
//! term is finite, and a clone of one is a copy, though it reuses the memory.

use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::Arc;

use rustc_hash::{FxBuildHasher, FxHashMap};
use smol_str::SmolStr;

use super::{Number, Numeric};
use crate::stack::deeper;

/// How the members of a collection are held.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Organization {
    /// In order, with repeats.
    List,
    /// In no order, without repeats.
    Set,
    /// In no order, with repeats.
    Bag,
}

/// Where a part of a value was written. It means nothing here, and equality ignores it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Origin(pub(crate) u64);

/// One node of a value, with all below it. [`super::normal`] builds the logical forms.
///
/// Equality and hashing go by spelling, apart from the order of what is unordered. They do not
/// follow labels.
#[derive(Clone, Debug)]
// A whole word for the discriminant keeps every move of a term aligned, which is measurably faster.
#[repr(u64)]
pub(crate) enum Term {
    Any,
    /// The default that a declaration would supply.
    Default,
    Binary(bool),
    Symbol(SmolStr),
    String(SmolStr),
    /// Untyped text, which stands for any of its [readings](Term::readings).
    Text(SmolStr),
    /// A pointer that leads to no value.
    Unresolved(SmolStr),
    Numeric(Arc<Numeric>),
    Structure(Arc<Structure>),
    Collection(Organization, Arc<[Term]>),
    Alternation(Arc<[Term]>),
    Negation(Arc<Term>),
    /// Parts that all hold, and cannot be merged yet.
    All(Arc<[Term]>),
    /// A shared node: a position in the value's table of labels.
    Label(usize),
}

#[derive(Clone, Debug)]
pub(crate) struct Structure {
    pub(crate) type_name: Option<SmolStr>,
    /// Each name occurs once.
    pub(crate) features: Vec<Feature>,
    pub(crate) origin: Origin,
}

#[derive(Clone, Debug)]
pub(crate) struct Feature {
    pub(crate) name: SmolStr,
    pub(crate) value: Term,
    pub(crate) origin: Origin,
}

/// Up to this many items, a search through them beats a hash table.
pub(super) const FEW: usize = 16;

impl Structure {
    pub(crate) fn get(&self, name: &str) -> Option<&Feature> {
        self.features.iter().find(|feature| feature.name == name)
    }

    /// This structure with the values that `change` replaces, or `None` if it replaces none.
    #[inline]
    pub(crate) fn map_features(
        &self,
        mut change: impl FnMut(&Feature) -> Option<Term>,
    ) -> Option<Self> {
        let mut copy = None;
        for (position, feature) in self.features.iter().enumerate() {
            if let Some(value) = change(feature) {
                copy.get_or_insert_with(|| self.clone()).features[position].value = value;
            }
        }
        copy
    }

    /// Finds a feature's position in constant time, however many there are.
    #[inline]
    pub(crate) fn finder(&self) -> impl Fn(&str) -> Option<usize> {
        let names = || self.features.iter().map(|feature| feature.name.as_str());
        let table: Option<FxHashMap<&str, usize>> = if self.features.len() > FEW {
            Some(names().zip(0..).collect())
        } else {
            None
        };

        move |name| match &table {
            Some(table) => table.get(name).copied(),
            None => self
                .features
                .iter()
                .position(|feature| feature.name == name),
        }
    }
}

impl From<Structure> for Term {
    fn from(structure: Structure) -> Self {
        Self::Structure(Arc::new(structure))
    }
}

impl From<Numeric> for Term {
    fn from(numeric: Numeric) -> Self {
        Self::Numeric(Arc::new(numeric))
    }
}

impl Term {
    /// Whether this is exactly one value with no parts.
    #[inline]
    pub(crate) fn is_atom(&self) -> bool {
        match self {
            Self::Binary(_) | Self::Symbol(_) | Self::String(_) => true,
            Self::Numeric(numeric) => numeric.as_number().is_some(),
            _ => false,
        }
    }

    pub(crate) fn is_label(&self) -> bool {
        matches!(self, Self::Label(_))
    }

    pub(crate) fn as_numeric(&self) -> Option<&Numeric> {
        if let Self::Numeric(numeric) = self {
            Some(numeric)
        } else {
            None
        }
    }

    /// Whether this stands for something that the logic cannot see into.
    pub(crate) fn is_opaque(&self) -> bool {
        matches!(self, Self::Default | Self::Unresolved(_))
    }

    /// The members of an alternation, or else the term alone.
    pub(crate) fn alternatives(&self) -> &[Self] {
        match self {
            Self::Alternation(members) => members,
            _ => std::slice::from_ref(self),
        }
    }

    /// The parts of an "all of", or else the term alone.
    pub(crate) fn conjuncts(&self) -> &[Self] {
        match self {
            Self::All(parts) => parts,
            _ => std::slice::from_ref(self),
        }
    }

    /// The alternatives of each negation among the conjuncts: what the term says it is not.
    pub(super) fn exclusions(&self) -> impl Iterator<Item = &Self> {
        self.conjuncts().iter().flat_map(|part| match part {
            Self::Negation(excluded) => excluded.alternatives(),
            _ => &[],
        })
    }

    /// Whether this says what a value is, and not only what it is not or what it depends on.
    pub(crate) fn is_positive(&self) -> bool {
        !self.is_opaque() && !matches!(self, Self::Any | Self::Negation(_))
    }

    /// The atoms that untyped text may stand for. The kinds that fewer texts spell come last.
    pub(crate) fn readings(text: &SmolStr) -> impl Iterator<Item = Self> + use<> {
        let number = Number::parse(text).ok().map(Numeric::from);
        let readings = [
            Some(Self::Symbol(text.clone())),
            Some(Self::String(text.clone())),
            number.map(Self::from),
            parse_truth(text).map(Self::Binary),
        ];
        readings.into_iter().flatten()
    }

    /// The terms directly inside this one.
    pub(crate) fn children(&self) -> impl DoubleEndedIterator<Item = &Self> {
        let (features, members): (&[Feature], &[Self]) = match self {
            Self::Structure(structure) => (&structure.features, &[]),
            Self::Collection(_, members) | Self::Alternation(members) | Self::All(members) => {
                (&[], members)
            }
            Self::Negation(inner) => (&[], std::slice::from_ref(inner)),
            _ => (&[], &[]),
        };
        features.iter().map(|feature| &feature.value).chain(members)
    }

    /// Whether this term or one inside it passes `test`. Labels are not followed.
    #[inline]
    pub(crate) fn contains(&self, test: &impl Fn(&Self) -> bool) -> bool {
        test(self) || (self.has_children() && self.has_inside(test))
    }

    fn has_inside(&self, test: &impl Fn(&Self) -> bool) -> bool {
        deeper(|| match self {
            // The commonest case goes without the chained iterator of `children`.
            Self::Structure(structure) => structure
                .features
                .iter()
                .any(|feature| feature.value.contains(test)),
            _ => self.children().any(|child| child.contains(test)),
        })
    }

    #[inline]
    pub(crate) fn has_children(&self) -> bool {
        matches!(
            self,
            Self::Structure(_)
                | Self::Collection(..)
                | Self::Alternation(_)
                | Self::Negation(_)
                | Self::All(_)
        )
    }

    pub(crate) fn has_labels(&self) -> bool {
        self.contains(&Self::is_label)
    }

    /// This term with the children that `change` replaces, or `None` if it replaces none.
    pub(crate) fn map_children(
        &self,
        mut change: impl FnMut(&Self) -> Option<Self>,
    ) -> Option<Self> {
        // Only a child that can lead further down is worth a check of the stack.
        let mut change = |child: &Self| {
            if child.has_children() {
                deeper(|| change(child))
            } else {
                change(child)
            }
        };

        if let Self::Structure(structure) = self {
            return structure
                .map_features(|feature| change(&feature.value))
                .map(Self::from);
        }

        let mut copy: Option<Vec<Self>> = None;
        for (index, child) in self.children().enumerate() {
            if let Some(member) = change(child) {
                let members = copy.get_or_insert_with(|| self.children().cloned().collect());
                members[index] = member;
            }
        }

        // A changed child may break a normal form, so those are built anew.
        let mut members = copy?;
        Some(match self {
            Self::Collection(organization, _) => Self::Collection(*organization, members.into()),
            Self::Negation(_) => Self::negation(members.pop()?),
            Self::All(_) => Self::all(members),
            _ => Self::alternation(members),
        })
    }
}

/// The truth value that XML Schema spells so.
pub(crate) fn parse_truth(spelling: &str) -> Option<bool> {
    match spelling {
        "true" | "1" => Some(true),
        "false" | "0" => Some(false),
        _ => None,
    }
}

impl PartialEq for Term {
    fn eq(&self, other: &Self) -> bool {
        use Term::*;
        match (self, other) {
            (Any, Any) | (Default, Default) => true,
            (Binary(a), Binary(b)) => a == b,
            (Symbol(a), Symbol(b))
            | (String(a), String(b))
            | (Text(a), Text(b))
            | (Unresolved(a), Unresolved(b)) => a == b,
            (Numeric(a), Numeric(b)) => a == b,
            (Label(a), Label(b)) => a == b,
            (Structure(a), Structure(b)) => Arc::ptr_eq(a, b) || deeper(|| same_structure(a, b)),
            (Negation(a), Negation(b)) => deeper(|| a == b),
            (Collection(a, _), Collection(b, _)) if a != b => false,
            (Collection(Organization::List, a), Collection(_, b)) => deeper(|| a == b),
            (Collection(_, a), Collection(_, b))
            | (Alternation(a), Alternation(b))
            | (All(a), All(b)) => {
                Arc::ptr_eq(a, b) || (a.len() == b.len() && deeper(|| tally(a) == tally(b)))
            }
            _ => false,
        }
    }
}

impl Eq for Term {}

fn same_structure(a: &Structure, b: &Structure) -> bool {
    if a.type_name != b.type_name || a.features.len() != b.features.len() {
        return false;
    }
    let find = b.finder();
    a.features
        .iter()
        .all(|feature| find(&feature.name).is_some_and(|at| b.features[at].value == feature.value))
}

/// How often each term occurs.
pub(super) fn tally(terms: &[Term]) -> FxHashMap<&Term, usize> {
    let mut counts = FxHashMap::default();
    for term in terms {
        *counts.entry(term).or_default() += 1;
    }
    counts
}

impl Hash for Term {
    fn hash<H: Hasher>(&self, state: &mut H) {
        std::mem::discriminant(self).hash(state);
        match self {
            Self::Binary(truth) => truth.hash(state),
            Self::Symbol(text) | Self::String(text) | Self::Text(text) | Self::Unresolved(text) => {
                text.hash(state)
            }
            Self::Numeric(numeric) => numeric.hash(state),
            Self::Label(label) => label.hash(state),
            Self::Structure(structure) => {
                structure.type_name.hash(state);
                let features = structure.features.iter();
                unordered_hash(features.map(|feature| (&feature.name, &feature.value))).hash(state);
            }
            _ => unordered_hash(self.children()).hash(state),
        }
    }
}

/// A sum of hashes, which is the same in any order.
fn unordered_hash<T: Hash>(items: impl Iterator<Item = T>) -> u64 {
    items
        .map(|item| deeper(|| FxBuildHasher.hash_one(item)))
        .fold(0, u64::wrapping_add)
}

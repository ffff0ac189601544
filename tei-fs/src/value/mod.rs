//! The feature graph and its logic: what the markup means. No XML, no I/O.
//!
//! A [`Value`] is cheap to clone, and `Send + Sync`. It prints and parses in a compact
//! notation:
//!
//! ```
//! use tei_fs::Value;
//!
//! let verb: Value = "[subject: [number: #1], number: #1]".parse()?;
//! let dual: Value = "[number: dual]".parse()?;
//! let clause = verb.unify(&dual)?;
//! assert_eq!(clause.at(["subject", "number"]), Some(Value::symbol("dual")));
//! assert!(verb.subsumes(&clause)?);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod build;
mod decimal;
mod failure;
mod handling;
mod hierarchy;
#[cfg(feature = "serde")]
mod json;
mod key;
mod labels;
mod logic;
mod normal;
mod notation;
mod number;
mod numeric;
mod pairing;
mod pattern;
mod sharing;
mod subsume;
mod tags;
mod term;
mod unify;
mod view;

use std::sync::{Arc, OnceLock};

pub(crate) use failure::Stop;
pub use failure::{Clash, Failure, Path, Step};
pub(crate) use hierarchy::Hierarchy;
pub use key::Key;
pub(crate) use labels::{Graph, Labels};
pub(crate) use logic::{Limit, Logic};
pub use number::Number;
pub use numeric::Numeric;
pub use pattern::Pattern;
pub(crate) use sharing::Sharing;
pub(crate) use subsume::TextMatch;
pub use tags::{Tag, Tags};
pub use term::Organization;
pub(crate) use term::{Feature, Origin, Structure, Term, parse_truth};
pub(crate) use unify::Unifier;
pub use view::{Identity, Kind};

/// A feature value: an atom, a structure, a collection, or a logical combination of these.
///
/// Two values are equal when each subsumes the other. So equality ignores the names of labels and
/// the order of features, alternatives, and members of sets and bags.
pub struct Value {
    pub(crate) term: Term,
    /// The content of each label that `term` may refer to.
    labels: Option<Arc<[Term]>>,
    /// Its features and members as values, made on first use, because indexing must lend one.
    #[expect(
        clippy::box_collection,
        reason = "a thin pointer keeps every value small"
    )]
    parts: OnceLock<Box<Vec<Value>>>,
}

impl Clone for Value {
    fn clone(&self) -> Self {
        self.part(&self.term)
    }
}

impl Value {
    /// The most general value that says all that both do. With no declaration, only equal types
    /// unify; see [`FeatureSystem::unify`](crate::FeatureSystem::unify).
    ///
    /// ```
    /// use tei_fs::{Value, value::Failure};
    ///
    /// let noun: Value = "[agreement: [case: ergative]]".parse()?;
    /// let slot: Value = "[agreement: [case: ~ergative]]".parse()?;
    /// let Err(Failure::Clash(clash)) = noun.unify(&slot) else { panic!() };
    /// assert_eq!(clash.path().to_string(), "agreement/case");
    /// # Ok::<(), tei_fs::Error>(())
    /// ```
    pub fn unify(&self, other: &Self) -> Result<Self, Failure> {
        Logic::untyped().unify(self, other)
    }

    /// Whether `other` says at least what this value says.
    ///
    /// # Errors
    /// [`Failure::LimitExceeded`], if the question is too hard to decide.
    pub fn subsumes(&self, other: &Self) -> Result<bool, Failure> {
        Ok(Logic::untyped().subsumes(self.graph(), other.graph(), TextMatch::Strict)?)
    }

    /// Like [`subsumes`](Self::subsumes), but a "no" is a [`Failure::Clash`] that says where.
    pub fn ensure_subsumes(&self, other: &Self) -> Result<(), Failure> {
        Logic::untyped().ensure_subsumes(self, other)
    }

    pub(crate) fn graph(&self) -> Graph<'_> {
        Graph {
            term: &self.term,
            labels: self.labels.as_deref().unwrap_or_default(),
        }
    }

    /// A term of this value, as a value of its own.
    pub(crate) fn part(&self, term: &Term) -> Self {
        Self::new(term.clone(), self.labels.clone())
    }

    #[inline]
    fn new(term: Term, labels: Option<Arc<[Term]>>) -> Self {
        Self {
            term,
            labels,
            parts: OnceLock::new(),
        }
    }
}

impl From<Term> for Value {
    #[inline]
    fn from(term: Term) -> Self {
        Self::new(term, None)
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        let same_spelling = self.term == other.term && self.labels == other.labels;
        let subsumes = |a: &Self, b| a.subsumes(b).unwrap_or(false);
        same_spelling || (subsumes(self, other) && subsumes(other, self))
    }
}

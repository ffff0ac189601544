//! A declared range, compiled so that an atom is tested in constant time.

use std::sync::OnceLock;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use smol_str::SmolStr;

use crate::diagnostic::did_you_mean;
use crate::stack::deeper;
use crate::value::{
    Graph, Logic, Numeric, Organization, Origin, Structure, Term, TextMatch, Value,
};

/// The origin of what a declaration puts into a value. No author wrote it there.
pub(super) const SUPPLIED: Origin = Origin(u64::MAX / 2);

type Atoms = IndexSet<Term, FxBuildHasher>;

/// The union of some atoms and some shapes.
#[derive(Clone)]
pub(super) struct Range {
    atoms: Atoms,
    pub(super) shapes: Vec<Shape>,
    /// The range as a value, in the conventions that it was written in.
    pub(super) value: Value,
    with_collections: OnceLock<Box<Self>>,
}

#[derive(Clone)]
pub(super) enum Shape {
    Anything,
    /// Every symbol, or every string, but these. There is at least one, and all are of one kind.
    Others(Atoms),
    /// A collection of any length.
    Repeated(Organization, Range),
    /// A list of just these members.
    Tuple(Vec<Range>),
    /// A structure that has this type, and at least these features.
    Structure(Option<SmolStr>, Vec<(SmolStr, Range)>),
    /// What this value subsumes.
    Plain(Value),
}

impl Range {
    pub(super) fn new(value: &Value) -> Self {
        let value = value.graph().to_value();
        let value = value.part(&marked_as_supplied(&value.term));

        let mut atoms = Atoms::default();
        let mut shapes = Vec::new();
        for option in value.term.alternatives() {
            match option {
                _ if option.is_nothing() => {}
                _ if option.is_atom() => {
                    atoms.insert(option.clone());
                }
                // Taking it apart would lose the sharing.
                _ if option.has_labels() => shapes.push(Shape::Plain(value.part(option))),
                Term::Text(text) => atoms.extend(Term::readings(text)),
                Term::Negation(excluded) => add_negation(excluded, &mut atoms, &mut shapes),
                _ => shapes.push(Shape::new(option)),
            }
        }

        Self {
            atoms,
            shapes,
            value,
            with_collections: OnceLock::new(),
        }
    }

    /// Whether it says which collections it admits.
    pub(super) fn names_collections(&self) -> bool {
        let mut options = self.value.graph().content().alternatives().iter();
        options.any(|option| matches!(option, Term::Collection(..)))
    }

    /// The range that also admits any collection of the values in this one.
    pub(super) fn with_collections(&self) -> &Self {
        self.with_collections.get_or_init(|| {
            let mut wider = self.clone_without_cache();
            for organization in [Organization::List, Organization::Set, Organization::Bag] {
                let member = self.clone_without_cache();
                wider.shapes.push(Shape::Repeated(organization, member));
            }
            Box::new(wider)
        })
    }

    fn clone_without_cache(&self) -> Self {
        Self {
            atoms: self.atoms.clone(),
            shapes: self.shapes.clone(),
            value: self.value.clone(),
            with_collections: OnceLock::new(),
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.atoms.is_empty() && self.shapes.is_empty()
    }

    pub(super) fn admits_anything(&self) -> bool {
        matches!(self.shapes[..], [Shape::Anything, ..])
    }

    #[inline]
    pub(super) fn admits_atom(&self, atom: &Term) -> bool {
        self.atoms.contains(atom) || self.shapes.iter().any(|shape| shape.admits_atom(atom))
    }

    /// The reading of untyped text that the range picks: one that it lists, or else the narrowest.
    pub(super) fn pick_reading(&self, text: &SmolStr) -> Option<Term> {
        let listed = Term::readings(text).find(|reading| self.atoms.contains(reading));
        listed.or_else(|| {
            Term::readings(text)
                .filter(|reading| self.admits_atom(reading))
                .last()
        })
    }

    /// Whether every number of a numeric range is admitted.
    pub(super) fn admits_numbers(&self, numbers: Graph<'_>, logic: &Logic<'_>) -> bool {
        let plain = self.shapes.iter().filter_map(|shape| match shape {
            Shape::Plain(value) if !value.term.has_labels() => Some(&value.term),
            _ => None,
        });
        let covers: Vec<_> = self.atoms.iter().chain(plain).collect();
        logic.is_covered(numbers, &covers).unwrap_or(false)
    }

    /// Help for a value that is not admitted.
    pub(super) fn hint(&self, value: &Value) -> Option<String> {
        let spelling = value.as_str()?;
        if let Some(reading) = self.pick_reading(&spelling.into()) {
            let meant = Value::from(reading);
            return Some(format!(
                "did you mean `{meant}`, which is another kind of value?"
            ));
        }

        let listed = self.atoms.iter().filter_map(|atom| match atom {
            Term::Symbol(text) | Term::String(text) => Some(text.as_str()),
            _ => None,
        });
        did_you_mean(spelling, listed)
    }

    /// The values that both ranges admit.
    pub(super) fn intersection(&self, other: &Self, logic: &Logic<'_>) -> Self {
        let own_atoms = self.atoms.iter().filter(|atom| other.admits_atom(atom));
        let other_atoms = other.atoms.iter().filter(|atom| self.admits_atom(atom));
        let atoms = own_atoms.chain(other_atoms).cloned();
        let mut options: Vec<_> = atoms.map(Value::from).collect();

        for own_shape in &self.shapes {
            for other_shape in &other.shapes {
                options.extend(deeper(|| own_shape.intersection(other_shape, logic)));
            }
        }
        Self::new(&Value::alternation(options))
    }
}

/// Completion may put the range itself into a value, so its structures get the origin [`SUPPLIED`].
fn marked_as_supplied(term: &Term) -> Term {
    match term {
        Term::Structure(structure) => Term::from(Structure {
            origin: SUPPLIED,
            ..Structure::clone(structure)
        }),
        Term::Alternation(options) => {
            Term::Alternation(options.iter().map(marked_as_supplied).collect())
        }
        _ => term.clone(),
    }
}

/// A negated atom keeps its kind: `~""` admits the other strings, and no symbol or structure.
fn add_negation(excluded: &Term, atoms: &mut Atoms, shapes: &mut Vec<Shape>) {
    let negation = Term::negation(excluded.clone());
    let mut symbols = Atoms::default();
    let mut strings = Atoms::default();
    let mut truths = Vec::new();
    let mut has_numbers = false;
    for term in excluded.alternatives() {
        match term {
            Term::Symbol(_) => {
                symbols.insert(term.clone());
            }
            Term::String(_) => {
                strings.insert(term.clone());
            }
            Term::Binary(truth) => truths.push(*truth),
            Term::Numeric(_) => has_numbers = true,
            // The convention is for atoms alone. Any other negation means what it says.
            _ => {
                shapes.push(Shape::Plain(negation.into()));
                return;
            }
        }
    }

    for of_one_kind in [symbols, strings] {
        if !of_one_kind.is_empty() {
            shapes.push(Shape::Others(of_one_kind));
        }
    }
    if let [truth] = truths[..] {
        atoms.insert(Term::Binary(!truth));
    }
    if has_numbers && let Some(numbers) = Numeric::range(f64::NEG_INFINITY, f64::INFINITY) {
        let others = Term::conjunction(vec![numbers.into(), negation]);
        shapes.push(Shape::Plain(others.into()));
    }
}

fn is_same_kind(a: &Term, b: &Term) -> bool {
    std::mem::discriminant(a) == std::mem::discriminant(b)
}

impl Shape {
    /// The shape of an alternative that has no labels, and is no atom, text or negation.
    fn new(option: &Term) -> Self {
        let range_of = |term: &Term| deeper(|| Range::new(&term.clone().into()));
        match option {
            // What a broken pointer meant is not known, so no value is blamed for it.
            Term::Any | Term::Unresolved(_) => Self::Anything,
            Term::Collection(organization, members) if members.len() == 1 => {
                Self::Repeated(*organization, range_of(&members[0]))
            }
            Term::Collection(Organization::List, members) => {
                Self::Tuple(members.iter().map(range_of).collect())
            }
            Term::Structure(structure) => {
                let features = structure
                    .features
                    .iter()
                    .map(|feature| (feature.name.clone(), range_of(&feature.value)));
                Self::Structure(structure.type_name.clone(), features.collect())
            }
            _ => Self::Plain(option.clone().into()),
        }
    }

    #[inline]
    fn admits_atom(&self, atom: &Term) -> bool {
        match self {
            Self::Anything => true,
            Self::Others(excluded) => is_same_kind(atom, &excluded[0]) && !excluded.contains(atom),
            Self::Plain(value) => match (&value.term, atom) {
                (Term::Numeric(range), Term::Numeric(number)) => range.contains(number.min()),
                _ => Logic::untyped()
                    .subsumes(value.graph(), atom.graph(), TextMatch::Strict)
                    .unwrap_or(false),
            },
            _ => false,
        }
    }

    fn to_value(&self) -> Value {
        match self {
            Self::Anything => Value::any(),
            Self::Others(excluded) => {
                Term::negation(Term::alternation(excluded.iter().cloned())).into()
            }
            Self::Repeated(organization, member) => {
                Value::collection(*organization, [member.value.clone()])
            }
            Self::Tuple(members) => {
                let values = members.iter().map(|member| member.value.clone());
                Value::collection(Organization::List, values)
            }
            Self::Structure(type_name, features) => {
                let values = features
                    .iter()
                    .map(|(name, range)| (name, range.value.clone()));
                Value::structure(type_name.as_deref(), values)
            }
            Self::Plain(value) => value.clone(),
        }
    }

    /// The range of what both shapes admit, unless that is nothing.
    fn intersection(&self, other: &Self, logic: &Logic<'_>) -> Option<Value> {
        let common = |a: &Range, b: &Range| {
            let range = a.intersection(b, logic);
            (!range.is_empty()).then_some(range.value)
        };
        let list = |members: Option<Vec<_>>| Some(Value::collection(Organization::List, members?));

        match (self, other) {
            (Self::Anything, shape) | (shape, Self::Anything) => Some(shape.to_value()),
            (Self::Others(a), Self::Others(b)) if is_same_kind(&a[0], &b[0]) => {
                Some(Self::Others(a.union(b).cloned().collect()).to_value())
            }
            // What a negation of a structure or a collection excludes is no atom.
            (others @ Self::Others(_), Self::Plain(plain))
            | (Self::Plain(plain), others @ Self::Others(_))
                if matches!(plain.term, Term::Negation(_)) =>
            {
                Some(others.to_value())
            }
            (Self::Others(_), _) | (_, Self::Others(_)) => None,
            (Self::Repeated(mine, _), Self::Repeated(theirs, _)) if mine != theirs => None,
            (Self::Repeated(organization, a), Self::Repeated(_, b)) => {
                Some(Value::collection(*organization, [common(a, b)?]))
            }
            (Self::Repeated(Organization::List, each), Self::Tuple(members))
            | (Self::Tuple(members), Self::Repeated(Organization::List, each)) => {
                list(members.iter().map(|member| common(member, each)).collect())
            }
            (Self::Tuple(a), Self::Tuple(b)) if a.len() == b.len() => {
                list(a.iter().zip(b).map(|(a, b)| common(a, b)).collect())
            }
            _ => logic.unify(&self.to_value(), &other.to_value()).ok(),
        }
    }
}

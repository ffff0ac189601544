//! Looking into values.

use smol_str::SmolStr;

use super::{Number, Numeric, Organization, Structure, Term, Value};

/// What a value is. Its parts come from [`Value::features`] and [`Value::members`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Kind<'a> {
    /// Any value.
    Any,
    /// The default that a declaration would supply.
    Default,
    /// A truth value.
    Binary(bool),
    /// A symbol.
    Symbol(&'a str),
    /// A string.
    String(&'a str),
    /// Text that stood directly in an `f`.
    Text(&'a str),
    /// A number or a range.
    Numeric(&'a Numeric),
    /// A feature structure.
    Structure,
    /// A list, set or bag of the members.
    Collection(Organization),
    /// One of the members.
    Alternation,
    /// Anything but the only member.
    Negation,
    /// All of the members at once, such as a structure and a negation that it may yet break.
    All,
    /// A pointer, as it was written, that leads to no value.
    Unresolved(&'a str),
}

/// Tells the shared nodes of one value apart. It is comparable only among parts of that value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Identity(usize);

impl Value {
    /// What this value is.
    pub fn kind(&self) -> Kind<'_> {
        match self.graph().content() {
            Term::Any | Term::Label(_) => Kind::Any,
            Term::Default => Kind::Default,
            Term::Binary(truth) => Kind::Binary(*truth),
            Term::Symbol(name) => Kind::Symbol(name),
            Term::String(text) => Kind::String(text),
            Term::Text(text) => Kind::Text(text),
            Term::Unresolved(pointer) => Kind::Unresolved(pointer),
            Term::Numeric(numeric) => Kind::Numeric(numeric),
            Term::Structure(_) => Kind::Structure,
            Term::Collection(organization, _) => Kind::Collection(*organization),
            Term::Alternation(_) => Kind::Alternation,
            Term::Negation(_) => Kind::Negation,
            Term::All(_) => Kind::All,
        }
    }

    /// The type of a typed structure.
    pub fn type_name(&self) -> Option<&str> {
        self.as_structure()?.type_name.as_deref()
    }

    /// The features of a structure, in the order in which they were written. Like the other
    /// accessors of structures, it also sees the structure in an [all-of](Kind::All).
    pub fn features(&self) -> impl ExactSizeIterator<Item = (&str, Self)> {
        let features = self
            .as_structure()
            .map_or(&[][..], |structure| &structure.features);
        features
            .iter()
            .map(|feature| (feature.name.as_str(), self.part(&feature.value)))
    }

    /// The value of a structure's feature.
    pub fn get(&self, feature: &str) -> Option<Self> {
        Some(self.part(&self.as_structure()?.get(feature)?.value))
    }

    /// The value at the end of a path of features.
    pub fn at<N: AsRef<str>>(&self, path: impl IntoIterator<Item = N>) -> Option<Self> {
        path.into_iter()
            .try_fold(self.clone(), |value, feature| value.get(feature.as_ref()))
    }

    /// The members of a collection, an alternation or an all-of, or what a negation excludes.
    pub fn members(&self) -> impl ExactSizeIterator<Item = Self> {
        let members: &[Term] = match self.graph().content() {
            Term::Collection(_, members) | Term::Alternation(members) | Term::All(members) => {
                members
            }
            Term::Negation(inner) => std::slice::from_ref(inner),
            _ => &[],
        };
        members.iter().map(|member| self.part(member))
    }

    /// The spelling of a symbol, a string or untyped text.
    pub fn as_str(&self) -> Option<&str> {
        match self.kind() {
            Kind::Symbol(text) | Kind::String(text) | Kind::Text(text) => Some(text),
            _ => None,
        }
    }

    /// A truth value, or untyped text that spells one.
    pub fn as_bool(&self) -> Option<bool> {
        self.find_reading(|term| match term {
            Term::Binary(truth) => Some(*truth),
            _ => None,
        })
    }

    /// A single number, or untyped text that spells one.
    pub fn as_number(&self) -> Option<Number> {
        self.find_reading(|term| match term {
            Term::Numeric(numeric) => numeric.as_number().cloned(),
            _ => None,
        })
    }

    /// The identity of a node that more than one path of the enclosing value leads to.
    pub fn identity(&self) -> Option<Identity> {
        self.graph().label().map(Identity)
    }

    /// False only if no part of it has an [`identity`](Self::identity).
    #[doc(hidden)]
    pub fn may_share(&self) -> bool {
        !self.graph().labels.is_empty()
    }

    /// Whether a pointer that leads to no value is anywhere in it, or in what it is a part of.
    pub(crate) fn has_unresolved(&self) -> bool {
        self.has_term(|term| matches!(term, Term::Unresolved(_)))
    }

    /// Whether a term in it, or in what it is a part of, passes `test`.
    pub(crate) fn has_term(&self, test: impl Fn(&Term) -> bool) -> bool {
        let graph = self.graph();
        graph
            .labels
            .iter()
            .chain([graph.term])
            .any(|term| term.contains(&test))
    }

    /// The type of each structure in it, or in what it is a part of.
    pub(crate) fn structure_types(&self) -> Vec<Option<SmolStr>> {
        let graph = self.graph();
        let mut pending: Vec<_> = graph.labels.iter().chain([graph.term]).collect();
        let mut types = Vec::new();
        while let Some(term) = pending.pop() {
            if let Term::Structure(structure) = term {
                types.push(structure.type_name.clone());
            }
            pending.extend(term.children());
        }
        types
    }

    /// The structure that this value is, or has as a part of an all-of.
    pub(crate) fn as_structure(&self) -> Option<&Structure> {
        let graph = self.graph();
        for part in graph.content().conjuncts() {
            if let Term::Structure(structure) = graph.with(part).content() {
                return Some(structure);
            }
        }
        None
    }

    /// What `read` makes of the value, or of the first reading of untyped text that it accepts.
    fn find_reading<T>(&self, read: impl Fn(&Term) -> Option<T>) -> Option<T> {
        match self.graph().content() {
            Term::Text(text) => Term::readings(text).find_map(|reading| read(&reading)),
            term => read(term),
        }
    }
}

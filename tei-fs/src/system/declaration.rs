//! What a feature system declaration says, as plain data.

use crate::diagnostic::Place;
use crate::value::Value;

/// One type of structure: an `fsDecl`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TypeDeclaration {
    /// The name that structures give as their type.
    pub name: String,
    /// What the type stands for, in prose.
    pub description: Option<String>,
    /// The types whose features and constraints it inherits.
    pub base_types: Vec<String>,
    /// Its own features.
    pub features: Vec<FeatureDeclaration>,
    /// Its own constraints.
    pub constraints: Vec<Constraint>,
    /// The address of a data category that defines it.
    pub datcat: Option<String>,
    pub(crate) place: Option<Place>,
    /// Whether it stands in for an `fsdLink` that leads nowhere.
    pub(crate) is_unknown: bool,
}

/// One feature of a type: an `fDecl`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FeatureDeclaration {
    /// The feature's name.
    pub name: String,
    /// What the feature stands for, in prose.
    pub description: Option<String>,
    /// The values that it admits: those that this one subsumes, with two conventions.
    ///
    /// A negated atom keeps its kind, so `"" | ~""` admits exactly the strings. A collection of
    /// one member admits any number of members that fit that one, so `<x | y>` admits `<y, x, y>`.
    pub range: Value,
    /// Whether a structure may omit it.
    pub optional: bool,
    /// Whether its values are known to include alternations or numeric ranges. Every range admits
    /// those, so this only guides the Rust that is generated. It is written as `n="underspecified"`.
    pub underspecified: bool,
    /// Its defaults. The first that applies is taken.
    pub defaults: Vec<DefaultValue>,
    /// The address of a data category that defines it.
    pub datcat: Option<String>,
    pub(crate) place: Option<Place>,
}

/// A feature's default: the content of a `vDefault`, or one `if` in it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct DefaultValue {
    /// The default applies only to structures that this subsumes.
    pub condition: Option<Value>,
    /// The value to take.
    pub value: Value,
    pub(crate) place: Option<Place>,
}

/// A rule on which features go together: a `cond` or a `bicond`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Constraint {
    /// The rule applies to the structures that this subsumes.
    pub antecedent: Value,
    /// What is then unified into them.
    pub consequent: Value,
    /// Whether the rule also holds from the consequent to the antecedent.
    pub both_ways: bool,
    pub(crate) place: Option<Place>,
}

impl TypeDeclaration {
    /// A type with no features yet.
    pub fn new(name: impl Into<String>) -> Self {
        let (description, base_types, features, constraints, datcat, place) = Default::default();
        Self {
            name: name.into(),
            description,
            base_types,
            features,
            constraints,
            datcat,
            place,
            is_unknown: false,
        }
    }

    /// Shows `rename` each type that the declaration refers to, and takes the new names it gives.
    pub(super) fn rename_types(&mut self, rename: &mut dyn FnMut(&str) -> Option<String>) {
        for base in &mut self.base_types {
            *base = rename(base).unwrap_or_else(|| base.clone());
        }
        let rules = self
            .constraints
            .iter_mut()
            .flat_map(|it| [&mut it.antecedent, &mut it.consequent]);
        let features = self.features.iter_mut().flat_map(|feature| {
            let defaults = feature
                .defaults
                .iter_mut()
                .flat_map(|it| it.condition.iter_mut().chain([&mut it.value]));
            defaults.chain([&mut feature.range])
        });
        for value in rules.chain(features) {
            *value = value.with_types_renamed(rename);
        }
    }
}

impl FeatureDeclaration {
    /// An optional feature with no default.
    pub fn new(name: impl Into<String>, range: Value) -> Self {
        let (description, defaults, datcat, place) = Default::default();
        Self {
            name: name.into(),
            description,
            range,
            optional: true,
            underspecified: false,
            defaults,
            datcat,
            place,
        }
    }
}

impl DefaultValue {
    /// A default that always applies.
    pub fn new(value: Value) -> Self {
        Self {
            condition: None,
            value,
            place: None,
        }
    }
}

impl Constraint {
    /// A rule that holds in one direction.
    pub fn new(antecedent: Value, consequent: Value) -> Self {
        Self {
            antecedent,
            consequent,
            both_ways: false,
            place: None,
        }
    }
}

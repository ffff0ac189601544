//! Feature system declarations: their types, and checking, completing and inferring.

mod audit;
mod completion;
mod declaration;
mod fault;
mod features;
mod infer;
mod inherit;
mod range;
mod read;
mod write;

use std::fmt;
use std::sync::Arc;

use completion::{Narrowing, Settings};
pub use declaration::{Constraint, DefaultValue, FeatureDeclaration, TypeDeclaration};
pub use fault::{Completion, Fault};
pub use infer::Inference;
use inherit::Types;
pub(crate) use read::{Link, outward_links, read_declarations};

use crate::diagnostic::{Code, Message};
use crate::value::{Failure, Hierarchy, Logic, Pattern, Term, Value};

/// A set of declared types. It is cheap to clone, and prints as an `fsdDecl`.
///
/// One comes from [`Document::system`](crate::Document::system), from an [`Inference`], from Rust
/// types, or from parts:
///
/// ```
/// use tei_fs::system::{FeatureDeclaration, TypeDeclaration};
/// use tei_fs::{Code, FeatureSystem};
///
/// let mut noun = TypeDeclaration::new("noun");
/// noun.features.push(FeatureDeclaration::new("case", "abs | erg | dat".parse()?));
/// let system = FeatureSystem::new([noun]);
///
/// let faults = system.check(&"noun[case: reg]".parse()?);
/// assert_eq!(faults[0].code(), Code::OutOfRange);
/// let completion = system.complete(&"noun[case: ~erg]".parse()?);
/// assert_eq!(completion.value.to_string(), "noun[case: abs | dat]");
/// # Ok::<(), tei_fs::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct FeatureSystem {
    types: Arc<Types>,
    ignores_optional_defaults: bool,
}

impl FeatureSystem {
    /// A system of these types. Of two with one name, the first counts.
    pub fn new(types: impl IntoIterator<Item = TypeDeclaration>) -> Self {
        Self {
            types: Arc::new(Types::new(types)),
            ignores_optional_defaults: false,
        }
    }

    /// Sets whether an omitted optional feature takes its default, as it does unless told otherwise.
    #[must_use]
    pub fn optional_defaults(self, apply: bool) -> Self {
        Self {
            ignores_optional_defaults: !apply,
            ..self
        }
    }

    /// The types, in the order of their declaration.
    pub fn types(&self) -> impl ExactSizeIterator<Item = &TypeDeclaration> {
        self.types.declarations()
    }

    /// The type of that name.
    pub fn get(&self, name: &str) -> Option<&TypeDeclaration> {
        self.types.declaration(name)
    }

    /// Whether no type is declared. Such a system checks nothing.
    pub fn is_empty(&self) -> bool {
        self.types().len() == 0
    }

    /// Whether `subtype` is `base` or inherits from it.
    pub fn is_subtype(&self, subtype: &str, base: &str) -> bool {
        self.hierarchy().is_subtype(subtype, base)
    }

    /// All features of a type, inherited ones first, with the ranges of one name unified. Those
    /// that only a constraint or a default's condition names are here too, and admit any value.
    pub fn features_of(&self, name: &str) -> Vec<FeatureDeclaration> {
        let Some(whole) = self.types.get(name) else {
            return Vec::new();
        };
        whole
            .features
            .iter()
            .map(|feature| feature.declaration.clone())
            .collect()
    }

    /// What is wrong with the declaration itself.
    pub fn faults(&self) -> Vec<Fault> {
        audit::faults(&self.types)
    }

    /// Every way in which the typed structures in a value break the declaration.
    pub fn check(&self, value: &Value) -> Vec<Fault> {
        self.complete(value).faults
    }

    /// Like [`check`](Self::check), where an untyped structure is taken to be of the named type.
    ///
    /// ```
    /// use tei_fs::system::{FeatureDeclaration, TypeDeclaration};
    ///
    /// let mut noun = TypeDeclaration::new("noun");
    /// noun.features.push(FeatureDeclaration::new("case", "abs | erg".parse()?));
    /// let system = tei_fs::FeatureSystem::new([noun]);
    ///
    /// let untyped = "[case: voc]".parse()?;
    /// assert!(system.check(&untyped).is_empty());
    /// assert_eq!(system.check_as(&untyped, "noun")[0].subject(), Some("case"));
    /// # Ok::<(), tei_fs::Error>(())
    /// ```
    ///
    /// It is a fault if the type is not declared, or if the value is of a type that is neither it
    /// nor a subtype, or is no structure.
    pub fn check_as(&self, value: &Value, type_name: &str) -> Vec<Fault> {
        if self.get(type_name).is_none() {
            return vec![Fault::new(self.types.undeclared(type_name), None)];
        }

        let wanted = Value::structure::<&str>(Some(type_name), []);
        match self.unify(value, &wanted) {
            Ok(typed) => self.check(&typed),
            Err(_) => {
                let cause = format!(
                    "`{}` is no structure of the type `{type_name}`",
                    value.brief()
                );
                let message = Message::new(Code::TypeMismatch, cause).with_subject(type_name);
                vec![Fault::new(message, None)]
            }
        }
    }

    /// The value's most general valid extension: narrowed to its ranges, with its constraints
    /// applied and its defaults supplied.
    pub fn complete(&self, value: &Value) -> Completion {
        self.complete_with(value, Narrowing::Full)
    }

    /// The value with what constraints and defaults add, but with no open value narrowed and no
    /// range in place of an omitted feature: what a Rust type is read from.
    pub(crate) fn with_defaults(&self, value: &Value) -> Value {
        if self.types.has_rules {
            self.complete_with(value, Narrowing::TypesOnly).value
        } else {
            value.clone()
        }
    }

    /// True only if completing finds no fault and adds nothing. It is true of the usual analysis of a
    /// word: a structure of atoms in their ranges, whose type has no rule that could apply.
    #[inline]
    pub(crate) fn is_plainly_complete(&self, value: &Value) -> bool {
        if self.is_empty() {
            return true;
        }
        let Term::Structure(structure) = &value.term else {
            return false;
        };
        let whole = structure
            .type_name
            .as_ref()
            .and_then(|name| self.types.get(name));
        !value.may_share() && whole.is_some_and(|whole| whole.is_plainly_met_by(structure))
    }

    fn complete_with(&self, value: &Value, narrowing: Narrowing) -> Completion {
        if self.is_plainly_complete(value) {
            return Completion {
                value: value.clone(),
                faults: Vec::new(),
            };
        }
        let settings = Settings {
            types: &self.types,
            narrowing,
            optional_defaults: !self.ignores_optional_defaults,
        };
        completion::complete(settings, value)
    }

    /// [`Value::unify`], where two types unify to their most general common subtypes.
    pub fn unify(&self, a: &Value, b: &Value) -> Result<Value, Failure> {
        Logic::new(self.hierarchy()).unify(a, b)
    }

    /// [`Value::ensure_subsumes`], where a type subsumes its subtypes.
    pub fn ensure_subsumes(&self, general: &Value, specific: &Value) -> Result<(), Failure> {
        Logic::new(self.hierarchy()).ensure_subsumes(general, specific)
    }

    /// [`Pattern::matches`], where a type matches its subtypes.
    pub fn matches(&self, pattern: &Pattern, value: &Value) -> Result<bool, Failure> {
        pattern.matches_under(self.hierarchy(), value)
    }

    /// Whether a structure of this type is checked, if only to be told that the type is undeclared.
    pub(crate) fn checks(&self, type_name: Option<&str>) -> bool {
        let Some(name) = type_name else {
            return false;
        };
        let is_unknown = self.types.has_unknown
            && self
                .get(name)
                .is_some_and(|declaration| declaration.is_unknown);
        !self.is_empty() && !is_unknown
    }

    pub(crate) fn has_descriptions(&self) -> bool {
        self.types.has_descriptions
    }

    /// True only if the two are sure to give the same verdicts. It takes no time.
    pub(crate) fn is_same(&self, other: &Self) -> bool {
        let has_same_types =
            Arc::ptr_eq(&self.types, &other.types) || self.is_empty() && other.is_empty();
        has_same_types && self.ignores_optional_defaults == other.ignores_optional_defaults
    }

    pub(crate) fn hierarchy(&self) -> &Hierarchy {
        &self.types.hierarchy
    }
}

impl fmt::Debug for FeatureSystem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.types()).finish()
    }
}

//! The declared types, and what each has once its inheritance is worked in.

use std::sync::{Arc, OnceLock};

use indexmap::IndexMap;
use indexmap::map::Entry;
use rustc_hash::{FxBuildHasher, FxHashSet};
use smol_str::SmolStr;

use super::features::{Features, WholeFeature};
use super::{Constraint, Fault, FeatureDeclaration, TypeDeclaration};
use crate::diagnostic::{Code, Message, did_you_mean};
use crate::stack::deeper;
use crate::value::{Feature, Hierarchy, Logic, Structure, Term, Value};

#[derive(Default)]
pub(super) struct Types {
    by_name: IndexMap<SmolStr, Declared, FxBuildHasher>,
    pub(super) hierarchy: Hierarchy,
    /// Whether any type has a constraint or a default.
    pub(super) has_rules: bool,
    /// Whether any type has an `fsDescr`.
    pub(super) has_descriptions: bool,
    /// Whether any type stands in for a link that leads nowhere.
    pub(super) has_unknown: bool,
    /// Types declared twice, unknown bases, and cycles.
    pub(super) faults: Vec<Fault>,
}

struct Declared {
    declaration: TypeDeclaration,
    /// The positions of the bases that exist and close no cycle.
    bases: Vec<usize>,
    /// Worked out on first use, as a corpus may use few of the types.
    whole: OnceLock<WholeType>,
}

/// How far the search through a type's bases has come.
#[derive(Clone, Copy, PartialEq)]
enum Linking {
    Waiting,
    /// The search is among its bases, so to come to it again is to close a cycle.
    Open,
    Done,
}

/// A type with all that it inherits.
#[derive(Default)]
pub(super) struct WholeType {
    pub(super) features: Features,
    pub(super) constraints: Vec<Arc<Constraint>>,
    /// Whether [`WholeType::fillable`] has any, which is known without going through the features.
    has_fillable: bool,
    fillable: OnceLock<Vec<Arc<WholeFeature>>>,
    /// Whether it has a constraint, or a default with a condition.
    pub(super) has_conditions: bool,
    /// Whether one of those says anything about a structure in one of its features.
    pub(super) has_deep_rules: bool,
    /// Whether its declaration, or a base's, could not be reached, so that it may have any feature.
    pub(super) is_partly_unknown: bool,
    /// The contradictions that first arise in this type.
    pub(super) faults: Vec<Fault>,
}

impl Types {
    pub(super) fn new(declarations: impl IntoIterator<Item = TypeDeclaration>) -> Self {
        let mut types = Self::default();
        for declaration in declarations {
            types.declare(declaration);
        }

        let mut states = vec![Linking::Waiting; types.by_name.len()];
        for position in 0..states.len() {
            types.link_bases(position, &mut states);
        }
        types
    }

    fn declare(&mut self, declaration: TypeDeclaration) {
        let has_defaults = |feature: &FeatureDeclaration| !feature.defaults.is_empty();
        self.has_unknown |= declaration.is_unknown;
        self.has_descriptions |= declaration.description.is_some();
        self.has_rules |=
            !declaration.constraints.is_empty() || declaration.features.iter().any(has_defaults);

        match self.by_name.entry(SmolStr::new(&declaration.name)) {
            Entry::Vacant(vacant) => {
                vacant.insert(Declared {
                    declaration,
                    bases: Vec::new(),
                    whole: OnceLock::new(),
                });
            }
            Entry::Occupied(first) => {
                let name = declaration.name;
                let cause = format!(
                    "the type `{name}` is declared twice; only the first declaration is used"
                );
                let message = Message::new(Code::DuplicateType, cause).with_subject(name);
                let mut fault = Fault::new(message, declaration.place.as_ref());
                fault.earlier = first.get().declaration.place.clone();
                self.faults.push(fault);
            }
        }
    }

    /// A depth-first search. A base that is still open closes a cycle, and is left out.
    fn link_bases(&mut self, position: usize, states: &mut [Linking]) {
        if states[position] != Linking::Waiting {
            return;
        }
        states[position] = Linking::Open;

        let declaration = &self.by_name[position].declaration;
        let name = declaration.name.clone();
        let place = declaration.place.clone();
        for base in declaration.base_types.clone() {
            let message = match self.by_name.get_index_of(&*base) {
                Some(found) if states[found] != Linking::Open => {
                    deeper(|| self.link_bases(found, states));
                    self.by_name[position].bases.push(found);
                    self.hierarchy.add(&name, &base);
                    continue;
                }
                Some(_) => {
                    let cause = format!("`{name}` inherits from itself through `{base}`");
                    Message::new(Code::InheritanceCycle, cause)
                        .with_help("remove a name from `baseTypes`")
                }
                None => {
                    let cause = format!("the base type `{base}` of `{name}` is not declared");
                    Message::new(Code::UndeclaredType, cause)
                        .with_optional_help(self.suggestion(&base))
                }
            };
            self.faults
                .push(Fault::new(message.with_subject(base), place.as_ref()));
        }

        states[position] = Linking::Done;
    }

    pub(super) fn declarations(&self) -> impl ExactSizeIterator<Item = &TypeDeclaration> {
        self.by_name.values().map(|declared| &declared.declaration)
    }

    pub(super) fn declaration(&self, name: &str) -> Option<&TypeDeclaration> {
        self.by_name.get(name).map(|declared| &declared.declaration)
    }

    /// What to say of a structure whose type is not one of these.
    pub(super) fn undeclared(&self, name: &str) -> Message {
        let cause = format!("the type `{name}` is not declared");
        Message::new(Code::UndeclaredType, cause)
            .with_subject(name)
            .with_optional_help(self.suggestion(name))
    }

    fn suggestion(&self, misspelt: &str) -> Option<String> {
        did_you_mean(misspelt, self.by_name.keys().map(SmolStr::as_str))
    }

    #[inline]
    pub(super) fn get(&self, name: &str) -> Option<&WholeType> {
        self.by_name.get(name).map(|declared| self.whole(declared))
    }

    /// Whether what a feature is supplied with could be supplied with that same feature in turn,
    /// however far down.
    pub(super) fn supplies_itself(&self, feature: &WholeFeature) -> bool {
        let mut pending = feature.supplied_types();
        let mut seen = FxHashSet::default();
        while let Some(name) = pending.pop() {
            let Some(whole) = self.get(&name) else {
                continue;
            };
            if !seen.insert(name) {
                continue;
            }
            for inner in whole.fillable() {
                if std::ptr::eq(&**inner, feature) {
                    return true;
                }
                pending.extend(inner.supplied_types());
            }
        }
        false
    }

    fn whole<'a>(&'a self, declared: &'a Declared) -> &'a WholeType {
        declared
            .whole
            .get_or_init(|| deeper(|| self.inherit(declared)))
    }

    fn inherit(&self, declared: &Declared) -> WholeType {
        let declaration = &declared.declaration;
        let mut whole = WholeType {
            is_partly_unknown: declaration.is_unknown,
            ..WholeType::default()
        };

        for (number, &position) in declared.bases.iter().enumerate() {
            let base = self.whole(&self.by_name[position]);
            // The first base has nothing to be reconciled with, so its table is taken as it is.
            if number == 0 {
                whole.features = base.features.clone();
            } else {
                for feature in base.features.iter() {
                    self.add_feature(&mut whole, Arc::clone(feature), declaration);
                }
            }
            whole.constraints.extend(base.constraints.iter().cloned());
            whole.has_fillable |= base.has_fillable;
            whole.has_conditions |= base.has_conditions;
            whole.has_deep_rules |= base.has_deep_rules;
            whole.is_partly_unknown |= base.is_partly_unknown;
        }

        // What comes down two lines of a diamond counts once.
        let mut seen = FxHashSet::default();
        whole
            .constraints
            .retain(|constraint| seen.insert(Arc::as_ptr(constraint)));

        let own_constraints = declaration.constraints.iter().cloned();
        whole.constraints.extend(own_constraints.map(Arc::new));
        for feature in &declaration.features {
            self.add_feature(&mut whole, WholeFeature::new(feature.clone()), declaration);
        }
        for condition in declaration.conditions() {
            whole.add_condition(condition);
        }
        whole
    }

    /// Of two declarations of a feature, the later is nearer to the type, so it leads.
    fn add_feature(
        &self,
        whole: &mut WholeType,
        later: Arc<WholeFeature>,
        owner: &TypeDeclaration,
    ) {
        whole.has_fillable |= later.is_fillable();
        let Some(earlier) = whole.features.get(&later.declaration.name) else {
            whole.features.insert(later);
            return;
        };
        // One declaration, come down two lines of a diamond.
        if Arc::ptr_eq(earlier, &later) {
            return;
        }

        let logic = Logic::new(&self.hierarchy);
        let mut range = earlier.range.intersection(&later.range, &logic);
        if range.is_empty() && !earlier.range.is_empty() && !later.range.is_empty() {
            whole.faults.push(contradiction(earlier, &later, owner));
            range = later.range.clone();
        }

        let mut declaration = later.declaration.clone();
        declaration.inherit_from(&earlier.declaration);
        declaration.range = range.value.clone();
        whole
            .features
            .insert(Arc::new(WholeFeature { declaration, range }));
    }
}

fn contradiction(earlier: &WholeFeature, later: &WholeFeature, owner: &TypeDeclaration) -> Fault {
    let name = &later.declaration.name;
    let cause = format!(
        "`{name}` of `{}` must be in both `{}` and `{}`, and no value is; it is checked against the second",
        owner.name,
        earlier.range.value.brief(),
        later.range.value.brief()
    );
    let message = Message::new(Code::ContradictoryDeclaration, cause).with_subject(name);

    // If two bases disagree, the type has no `fDecl` to blame.
    let own = owner.features.iter().rfind(|feature| feature.name == *name);
    let place = own.and_then(|feature| feature.place.as_ref());
    Fault::new(message, place.or(owner.place.as_ref()))
}

impl WholeType {
    /// Takes note of one side of a constraint, or of a default's condition. A feature that only
    /// those name admits any value.
    fn add_condition(&mut self, condition: &Value) {
        self.has_conditions = true;
        for (name, value) in condition.features() {
            self.has_deep_rules |= value.features().len() > 0 || value.identity().is_some();
            if self.features.get(name).is_none() {
                let declaration = FeatureDeclaration::new(name, Value::any());
                self.features.insert(WholeFeature::new(declaration));
            }
        }
    }

    /// The features that completion may add.
    pub(super) fn fillable(&self) -> &[Arc<WholeFeature>] {
        if !self.has_fillable {
            return &[];
        }
        self.fillable.get_or_init(|| {
            let fillable = self.features.iter().filter(|feature| feature.is_fillable());
            fillable.cloned().collect()
        })
    }

    /// Whether the structure omits a feature that completion may add.
    pub(super) fn lacks_fillable(&self, structure: &Structure) -> bool {
        if !self.has_fillable {
            return false;
        }
        let find = structure.finder();
        let mut fillable = self.fillable().iter();
        fillable.any(|feature| find(&feature.declaration.name).is_none())
    }

    /// Whether the structure has only atoms that their ranges admit, and no rule could add to it.
    pub(super) fn is_plainly_met_by(&self, structure: &Structure) -> bool {
        let is_admitted = |feature: &Feature| {
            let declared = self.features.get(&feature.name);
            feature.value.is_atom()
                && declared.is_some_and(|own| own.range.admits_atom(&feature.value))
        };
        self.constraints.is_empty()
            && structure.features.iter().all(is_admitted)
            && !self.lacks_fillable(structure)
    }

    /// Whether an untyped structure could be of this type, judged by its names and atoms.
    pub(super) fn suits(&self, structure: &Structure) -> bool {
        let fits = |name: &str, value: &Term| match self.features.get(name) {
            Some(declared) => !value.is_atom() || declared.range.admits_atom(value),
            None => false,
        };
        let mut features = structure.features.iter();
        features.all(|feature| fits(&feature.name, &feature.value))
    }
}

//! Supplying defaults, and the ranges of obligatory features that have none.

use std::sync::Arc;

use rustc_hash::FxHashSet;
use smol_str::SmolStr;

use super::plan::{Candidate, Plan, Slot, Supply, decide};
use super::rules::{Rules, under};
use super::validator::{FaultKey, Narrowing, Validator};
use crate::diagnostic::{Code, Message};
use crate::stack::deeper;
use crate::system::DefaultValue;
use crate::system::features::WholeFeature;
use crate::system::inherit::WholeType;
use crate::system::range::SUPPLIED;
use crate::value::{Feature, Identity, Limit, Structure, Term, TextMatch, Value};

/// How far into a structure one plan reaches. What is deeper gets a plan of its own.
const MAX_PLANNED_DEPTH: usize = 4;

/// What a plan is made from.
struct Draft<'a> {
    plan: Plan,
    rules: Rules<'a>,
    slots: Vec<Slot>,
    /// The shared structures that have been drafted, by another path.
    seen: FxHashSet<Identity>,
}

impl<'a> Validator<'a, '_> {
    /// Supplies the defaults of a structure and of those inside it.
    pub(super) fn supply_defaults(
        &mut self,
        whole: &WholeType,
        structure: &Arc<Structure>,
    ) -> Option<Term> {
        let mut plan = match self.inherited_plan.take() {
            Some(plan) => plan,
            None => self.plan(whole, structure),
        };

        let mut changed = structure.map_features(|feature| {
            if feature.value.is_atom() {
                return None;
            }
            self.at_feature(feature, |this| {
                this.supply_inside(whole, feature, &mut plan)
            })
        });

        let find = structure.finder();
        for declared in whole.fillable() {
            let name = declared.declaration.name.as_str();
            let (None, Some(&supply)) = (find(name), plan.supplies.get(name)) else {
                continue;
            };
            if supply == Supply::Range {
                self.report_missing(structure, declared);
            }
            if let Some(feature) = self.supplied(whole, declared, supply) {
                let copy = changed.get_or_insert_with(|| Structure::clone(structure));
                copy.features.push(feature);
            }
        }
        changed.map(Term::from)
    }

    /// The value of a feature that is there, with the defaults that it asks for or holds.
    fn supply_inside(
        &mut self,
        whole: &WholeType,
        feature: &Feature,
        plan: &mut Plan,
    ) -> Option<Term> {
        let Some(declared) = whole.features.get(&feature.name) else {
            return deeper(|| self.visit(&feature.value));
        };

        self.inherited_plan = plan.nested.remove(&feature.name);
        let visited = self.visit_below(declared, &feature.value);
        self.inherited_plan = None;

        let value = visited.as_ref().unwrap_or(&feature.value);
        let substituted = self.substitute(value, declared, plan, &mut Vec::new());
        substituted.or(visited)
    }

    fn visit_below(&mut self, declared: &WholeFeature, value: &Term) -> Option<Term> {
        self.enclosing.push(std::ptr::from_ref(declared).addr());
        let visited = deeper(|| self.visit(value));
        self.enclosing.pop();
        visited
    }

    /// Whether supplying this feature here would be a step of a recursion that never ends.
    fn would_recur(&self, declared: &WholeFeature) -> bool {
        self.enclosing
            .contains(&std::ptr::from_ref(declared).addr())
            && self.types.supplies_itself(declared)
    }

    fn supplied(
        &mut self,
        whole: &WholeType,
        declared: &WholeFeature,
        supply: Supply,
    ) -> Option<Feature> {
        if self.would_recur(declared) {
            return None;
        }
        let value = match supply {
            Supply::Default(position) => {
                self.default_in_range(declared, &declared.declaration.defaults[position])?
            }
            Supply::Range => self.unifier.import(declared.range.value.graph()),
        };
        self.progress.additions += 1;

        let mut feature = Feature {
            name: declared.declaration.name.as_str().into(),
            value,
            origin: SUPPLIED,
        };
        // A supplied structure gets its own defaults at once, unless rules from outside may have a
        // say in them. Then it waits for the next walk, whose plan takes it in.
        if !whole.has_deep_rules
            && let Some(value) =
                self.at_feature(&feature, |this| this.visit_below(declared, &feature.value))
        {
            feature.value = value;
        }
        Some(feature)
    }

    fn report_missing(&mut self, structure: &Structure, declared: &WholeFeature) {
        if self.is_in_supplied() {
            return;
        }
        let name = &declared.declaration.name;
        let type_name = structure.type_name.as_deref().unwrap_or_default();
        let cause = format!("`{name}` is obligatory in `{type_name}` and no default applies");
        let message = Message::new(Code::MissingFeature, cause)
            .with_subject(name)
            .with_help("add it");
        let rule = declared.declaration.place.as_ref();
        self.report_as(FaultKey::Feature(name.into()), message, rule);
    }

    /// The default as its range narrows it. One that is out of range is never applied.
    fn default_in_range(
        &mut self,
        declared: &WholeFeature,
        default: &DefaultValue,
    ) -> Option<Term> {
        let value = self.unifier.import(default.value.graph());
        let admitted = self.fit_feature(&declared.range, &value).ok()?;
        Some(admitted.narrowed.unwrap_or(value))
    }

    fn plan(&mut self, whole: &WholeType, structure: &Arc<Structure>) -> Plan {
        if !whole.has_conditions {
            return self.plain_plan(whole, structure);
        }

        let term = Term::Structure(Arc::clone(structure));
        let value = self.unifier.graph(&term).to_value();
        let mut draft = Draft {
            plan: Plan::default(),
            rules: Rules::new(self.logic),
            slots: Vec::new(),
            seen: FxHashSet::default(),
        };
        self.draft(&mut draft, whole, &value, &mut Vec::new());

        match decide(&mut draft.plan, &value, &draft.rules, &draft.slots) {
            Ok(None) => {}
            Ok(Some(circle)) => self.report_unsettled(structure, &circle),
            Err(Limit) => self.progress.gave_up = true,
        }
        draft.plan
    }

    fn report_unsettled(&mut self, structure: &Structure, circle: &[String]) {
        let type_name = structure.type_name.as_deref().unwrap_or_default();
        let cause = format!(
            "the defaults of `{}` in `{type_name}` depend on one another, and have no one result here",
            circle.join("`, `")
        );
        let message = Message::new(Code::CircularDefaults, cause)
            .with_subject(type_name)
            .with_help("write these features out, or break the circle in the declaration");
        let declaration = self.types.declaration(type_name);
        self.report(message, declaration.and_then(|own| own.place.as_ref()));
    }

    /// With no constraint and no condition, each omitted feature takes its first candidate.
    fn plain_plan(&mut self, whole: &WholeType, structure: &Structure) -> Plan {
        let find = structure.finder();
        let mut plan = Plan::default();
        for declared in whole.fillable() {
            let name = declared.declaration.name.as_str();
            if find(name).is_none()
                && let Some(first) = self.candidates(declared, &[], false).first()
            {
                plan.supplies.insert(name.into(), first.supply);
            }
        }
        plan
    }

    /// Adds the rules and the slots of the structure at `path`, and of those that they reach into.
    fn draft(
        &mut self,
        draft: &mut Draft<'a>,
        whole: &WholeType,
        structure: &Value,
        path: &mut Vec<SmolStr>,
    ) {
        draft.plan.at(path);
        draft.rules.add(path, whole);

        for declared in whole.fillable() {
            let name = declared.declaration.name.as_str();
            let is_explicit = match structure.get(name) {
                None => false,
                Some(value) if value.graph().content().conjuncts().contains(&Term::Default) => true,
                Some(_) => continue,
            };
            draft.slots.push(Slot {
                path: [&path[..], &[name.into()]].concat(),
                is_explicit,
                candidates: self.candidates(declared, path, is_explicit),
            });
        }

        if path.len() == MAX_PLANNED_DEPTH {
            return;
        }
        let types = self.types;
        for (name, inner) in structure.features() {
            let Some(inner_type) = inner.type_name().and_then(|name| types.get(name)) else {
                continue;
            };
            path.push(name.into());
            let is_new =
                |seen: &mut FxHashSet<_>| inner.identity().is_none_or(|id| seen.insert(id));
            if draft.reaches(path) && is_new(&mut draft.seen) {
                self.draft(draft, inner_type, &inner, path);
            }
            path.pop();
        }
    }

    /// What a feature of the structure at `path` could be supplied with, in order of preference.
    fn candidates(
        &mut self,
        declared: &WholeFeature,
        path: &[SmolStr],
        is_explicit: bool,
    ) -> Vec<Candidate> {
        let declaration = &declared.declaration;
        let mut candidates = Vec::new();
        if declaration.optional && !self.settings.optional_defaults && !is_explicit {
            return candidates;
        }

        for (position, default) in declaration.defaults.iter().enumerate() {
            let Some(value) = self.default_in_range(declared, default) else {
                continue;
            };
            candidates.push(Candidate {
                supply: Supply::Default(position),
                condition: default
                    .condition
                    .as_ref()
                    .map(|condition| under(path, condition)),
                value: self.unifier.graph(&value).to_value(),
            });
        }

        if !declaration.optional && !is_explicit && self.settings.narrowing == Narrowing::Full {
            candidates.push(Candidate {
                supply: Supply::Range,
                condition: None,
                value: declared.range.value.clone(),
            });
        }
        candidates
    }

    /// The value that `default` stands for in this feature, if a default applies.
    fn default_for(&mut self, declared: &WholeFeature, plan: &Plan) -> Option<Term> {
        let declaration = &declared.declaration;
        if let Some(Supply::Default(position)) = plan.supplies.get(declaration.name.as_str()) {
            return self.default_in_range(declared, &declaration.defaults[*position]);
        }

        for default in &declaration.defaults {
            if let (Some(condition), Some(outlook)) = (&default.condition, &plan.outlook) {
                let holds =
                    self.logic
                        .subsumes(condition.graph(), outlook.graph(), TextMatch::AnyReading);
                self.progress.gave_up |= holds.is_err();
                if !holds.unwrap_or(false) {
                    continue;
                }
            }
            if let Some(value) = self.default_in_range(declared, default) {
                return Some(value);
            }
        }
        None
    }

    /// Puts the feature's default in place of each `default` in its value. With none, that says
    /// nothing. `entered` has the labels that have been looked into.
    fn substitute(
        &mut self,
        term: &Term,
        declared: &WholeFeature,
        plan: &Plan,
        entered: &mut Vec<usize>,
    ) -> Option<Term> {
        match term {
            Term::Default => {
                let value = self.default_for(declared, plan).unwrap_or(Term::Any);
                // A default that asks for a default again is left open where it begins to repeat.
                let asks_again = value.contains(&|part| matches!(part, Term::Default));
                if value == Term::Default || asks_again && self.would_recur(declared) {
                    return None;
                }
                self.progress.additions += 1;
                Some(value)
            }
            // The defaults in there are those of its own features.
            Term::Structure(_) => None,
            Term::Label(_) => {
                let label = self.unifier.graph(term).label()?;
                if entered.contains(&label) {
                    return None;
                }
                entered.push(label);

                let content = self.unifier.graph(term).content().clone();
                let changed = self.substitute(&content, declared, plan, entered)?;
                self.replace_content(label, &content, changed);
                None
            }
            Term::Negation(excluded) if excluded.alternatives().contains(&Term::Default) => {
                self.progress.additions += 1;
                let mut excluded = excluded.alternatives().to_vec();
                excluded.retain(|alternative| *alternative != Term::Default);
                excluded.extend(self.default_for(declared, plan));
                Some(Term::negation(Term::alternation(excluded)))
            }
            _ => {
                let additions = self.progress.additions;
                let changed =
                    term.map_children(|child| self.substitute(child, declared, plan, entered))?;
                let Term::All(parts) = changed else {
                    return Some(changed);
                };
                let declaration = &declared.declaration;
                let context = format!("the default of `{}` does not fit", declaration.name);
                let met = self.meet_all(&parts, &context, declaration.place.as_ref());
                // The value stays as it was, so this must not count as progress.
                if met.is_none() {
                    self.progress.additions = additions;
                }
                met
            }
        }
    }
}

impl Draft<'_> {
    /// Whether a rule or a condition says anything about what is inside the structure at `path`.
    fn reaches(&self, path: &[SmolStr]) -> bool {
        let rules = self
            .rules
            .iter()
            .flat_map(|rule| [&rule.condition, &rule.demand]);
        let candidates = self.slots.iter().flat_map(|slot| &slot.candidates);
        let conditions = candidates.filter_map(|candidate| candidate.condition.as_ref());

        let mut parts = rules.chain(conditions).filter_map(|side| side.at(path));
        parts.any(|part| part.features().len() > 0 || part.identity().is_some())
    }
}

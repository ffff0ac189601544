//! Deciding which default each omitted feature takes.
//!
//! One default may set off a constraint that gives another feature its value, or may meet the
//! condition of another's default. Supplying them one by one would make the result depend on their
//! order. So a plan is sought in which each feature takes just what it would take *if all the others
//! were written out*: nothing, if a constraint then supplies it, and else its first default that
//! applies. Each feature is decided after those that it depends on, in [`stages`].
//!
//! Unless defaults depend on one another in a circle, there is exactly one such plan. The features of
//! a circle are decided in turn, the first by name first, until no decision changes. That may never
//! happen, or may end otherwise once one of them is written out. No choice of plan can prevent that,
//! so such a circle is *unsettled*, and is reported.

use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::rules::{Rules, under};
use super::stages::stages;
use crate::value::{Limit, Value};

/// Enough for a circle of defaults to be reached, and to go round once.
const ROUNDS_PER_SLOT: usize = 3;

/// A circle is decided anew with each of its features written out, unless it has more than this.
const MOST_SLOTS_RETRIED: usize = 16;

/// What a feature is supplied with.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Supply {
    /// The default at this position in its declaration.
    Default(usize),
    /// Its whole range, as it is obligatory and no default applies.
    Range,
}

/// The decisions for one structure.
#[derive(Default)]
pub(super) struct Plan {
    /// A feature that is not here stays as it is.
    pub(super) supplies: FxHashMap<SmolStr, Supply>,
    /// The decisions for the structures in these features, which its rules reach into.
    pub(super) nested: FxHashMap<SmolStr, Plan>,
    /// The structure as it will be, for the conditions of defaults to be tested on.
    pub(super) outlook: Option<Value>,
}

/// A feature that is omitted or has `default` for its value.
pub(super) struct Slot {
    /// The way from the planned structure to the feature, with its own name.
    pub(super) path: Vec<SmolStr>,
    /// Whether `default` is written, so that a constraint does not take its place.
    pub(super) is_explicit: bool,
    /// The first whose condition holds is taken.
    pub(super) candidates: Vec<Candidate>,
}

pub(super) struct Candidate {
    pub(super) supply: Supply,
    /// What the planned structure must be subsumed by.
    pub(super) condition: Option<Value>,
    pub(super) value: Value,
}

impl Plan {
    /// The plan for the structure at the end of a path, made on first use.
    pub(super) fn at(&mut self, path: &[SmolStr]) -> &mut Self {
        let mut plan = self;
        for name in path {
            plan = plan.nested.entry(name.clone()).or_default();
        }
        plan
    }

    fn set_outlook(&mut self, outlook: Value) {
        for (name, nested) in &mut self.nested {
            nested.set_outlook(outlook.get(name).unwrap_or_else(Value::any));
        }
        self.outlook = Some(outlook);
    }
}

/// Decides the slots of a structure. `plan` has an entry for each structure that they are in. Gives
/// the paths of the features in the first circle that is unsettled, if there is one.
pub(super) fn decide(
    plan: &mut Plan,
    structure: &Value,
    rules: &Rules<'_>,
    slots: &[Slot],
) -> Result<Option<Vec<String>>, Limit> {
    // A range is the last resort, so a feature that has only that waits for the others.
    let mut slots: Vec<_> = slots.iter().collect();
    slots.sort_by_key(|slot| (slot.has_only_range(), &slot.path));

    let mut decisions = Decisions::new(structure, rules, &slots);
    let mut unsettled = None;
    for stage in stages(&slots, rules) {
        let comes_to_rest = decisions.settle(&stage)?;
        if unsettled.is_none() && !(comes_to_rest && decisions.bears_writing_out(&stage)?) {
            unsettled = Some(stage);
        }
    }

    // Through a shared value, a feature can bear on another in a way that the stages do not show.
    let all: Vec<_> = (0..slots.len()).collect();
    if unsettled.is_none() && !decisions.settle(&all)? {
        unsettled = Some(all);
    }

    for (slot, choice) in slots.iter().zip(&decisions.chosen) {
        if let (Some(choice), Some((name, owner))) = (choice, slot.path.split_last()) {
            let supply = slot.candidates[*choice].supply;
            plan.at(owner).supplies.insert(name.clone(), supply);
        }
    }
    plan.set_outlook(decisions.outcome()?);

    let path_of = |position: usize| slots[position].path.join("/");
    Ok(unsettled.map(|circle| circle.into_iter().map(path_of).collect()))
}

/// The candidates that have been chosen so far for the slots of a structure.
#[derive(Clone)]
struct Decisions<'a> {
    structure: &'a Value,
    rules: &'a Rules<'a>,
    slots: &'a [&'a Slot],
    chosen: Vec<Option<usize>>,
}

impl<'a> Decisions<'a> {
    fn new(structure: &'a Value, rules: &'a Rules<'a>, slots: &'a [&'a Slot]) -> Self {
        Self {
            structure,
            rules,
            slots,
            chosen: vec![None; slots.len()],
        }
    }

    /// Decides the slots at these positions in turn, each given all the others, until a state comes
    /// again. Says whether they have come to rest, and do not go round.
    fn settle(&mut self, positions: &[usize]) -> Result<bool, Limit> {
        let mut states = Vec::new();
        for _ in 0..ROUNDS_PER_SLOT * (positions.len() + 1) {
            states.push(self.chosen.clone());
            for &position in positions {
                self.chosen[position] = None;
                self.chosen[position] =
                    self.slots[position].choose(&self.outcome()?, self.rules)?;
            }
            if positions.len() == 1 {
                return Ok(true);
            }

            // Of the states that recur, the one that supplies the earliest features counts.
            if let Some(first) = states.iter().position(|state| *state == self.chosen) {
                let recurring = &states[first..];
                self.chosen = recurring.iter().max().unwrap_or(&self.chosen).clone();
                return Ok(recurring.len() == 1);
            }
        }
        Ok(false)
    }

    /// Whether the circle that was settled last has the same outcome with any one of its features
    /// written out beforehand.
    fn bears_writing_out(&self, circle: &[usize]) -> Result<bool, Limit> {
        if !(2..=MOST_SLOTS_RETRIED).contains(&circle.len()) {
            return Ok(true);
        }
        let outcome = self.outcome()?;

        let mut undecided = self.clone();
        for &position in circle {
            undecided.chosen[position] = None;
        }
        let before = undecided.outcome()?;

        for &written in circle {
            let path = &self.slots[written].path;
            let Some(value) = outcome.at(path) else {
                continue;
            };
            let Some(structure) = self.rules.meet(&before, &under(path, &value))? else {
                continue;
            };

            let others = circle.iter().filter(|&&position| position != written);
            let others: Vec<_> = others.map(|&position| self.slots[position]).collect();
            let mut anew = Decisions::new(&structure, self.rules, &others);
            for stage in stages(&others, self.rules) {
                anew.settle(&stage)?;
            }
            if anew.outcome()? != outcome {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The structure with the chosen candidates in it, and with what its rules then demand.
    fn outcome(&self) -> Result<Value, Limit> {
        let mut value = self.structure.clone();
        for (slot, choice) in self.slots.iter().zip(&self.chosen) {
            let Some(choice) = choice else {
                continue;
            };
            let addition = under(&slot.path, &slot.candidates[*choice].value);
            if let Some(met) = self.rules.meet(&value, &addition)? {
                value = met;
            }
        }
        Ok(self.rules.close(value)?.value)
    }
}

impl Slot {
    fn has_only_range(&self) -> bool {
        let mut candidates = self.candidates.iter();
        candidates.all(|candidate| candidate.supply == Supply::Range)
    }

    /// The position of the candidate that applies in `structure`.
    fn choose(&self, structure: &Value, rules: &Rules<'_>) -> Result<Option<usize>, Limit> {
        if !self.is_explicit && structure.at(&self.path).is_some() {
            return Ok(None);
        }
        for (position, candidate) in self.candidates.iter().enumerate() {
            match &candidate.condition {
                Some(condition) if !rules.holds(condition, structure)? => {}
                _ => return Ok(Some(position)),
            }
        }
        Ok(None)
    }
}

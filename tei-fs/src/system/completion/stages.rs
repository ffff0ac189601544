//! The order in which defaults are decided.
//!
//! A slot *depends on* another if the other's value can bear on its decision: by meeting a condition of
//! its defaults, or by setting off constraints that do so or that supply the slot themselves. Slots
//! that depend on one another are a *circle*, and must be decided together.

use super::plan::Slot;
use super::rules::{Rules, under};
use crate::value::Value;

/// How far two values are compared. They may be cyclic.
const MAX_DEPTH: usize = 6;

/// A slot or a rule: the parts of the structure that it looks at, and those that it adds to.
struct Actor {
    reads: Vec<Value>,
    writes: Value,
}

/// The positions of the slots in stages, each after all that it depends on. A stage is a circle, or
/// else a single slot. Where dependence leaves it open, the order stays as it is.
pub(super) fn stages(slots: &[&Slot], rules: &Rules<'_>) -> Vec<Vec<usize>> {
    match slots {
        [] => return Vec::new(),
        [_] => return vec![vec![0]],
        _ => {}
    }

    let mut graph = Graph::new(slots, rules);
    let upstream: Vec<_> = (0..slots.len()).map(|slot| graph.upstream(slot)).collect();

    let mut stages: Vec<Vec<usize>> = Vec::new();
    for (slot, above) in upstream.iter().enumerate() {
        let is_its_circle = |first: usize| above[first] && upstream[first][slot];
        match stages.iter_mut().find(|stage| is_its_circle(stage[0])) {
            Some(circle) => circle.push(slot),
            None => stages.push(vec![slot]),
        }
    }

    // A stage has more upstream of it than any stage that it depends on.
    stages.sort_by_cached_key(|stage| {
        let slots_upstream = upstream[stage[0]][..slots.len()].iter();
        slots_upstream.filter(|is_upstream| **is_upstream).count()
    });
    stages
}

struct Graph {
    /// The slots, and then the rules.
    actors: Vec<Actor>,
    /// For each actor, those that write what it reads. They are sought on first use.
    sources: Vec<Option<Vec<usize>>>,
}

impl Graph {
    fn new(slots: &[&Slot], rules: &Rules<'_>) -> Self {
        let mut actors = Vec::new();
        for slot in slots {
            let own = under(&slot.path, &Value::any());
            let candidates = slot.candidates.iter();
            let conditions = candidates.filter_map(|candidate| candidate.condition.clone());
            actors.push(Actor {
                reads: conditions.chain([own.clone()]).collect(),
                writes: own,
            });
        }
        for rule in rules.iter() {
            actors.push(Actor {
                reads: vec![rule.condition.clone()],
                writes: rule.demand.clone(),
            });
        }

        Self {
            sources: vec![None; actors.len()],
            actors,
        }
    }

    /// For each actor, whether it is this one or can bear on it.
    fn upstream(&mut self, actor: usize) -> Vec<bool> {
        let mut is_upstream = vec![false; self.actors.len()];
        let mut pending = vec![actor];
        while let Some(next) = pending.pop() {
            if !std::mem::replace(&mut is_upstream[next], true) {
                pending.extend(self.sources(next));
            }
        }
        is_upstream
    }

    fn sources(&mut self, actor: usize) -> &[usize] {
        let actors = &self.actors;
        self.sources[actor].get_or_insert_with(|| {
            let is_read = |written: &Value| {
                let mut reads = actors[actor].reads.iter();
                reads.any(|read| overlap(read, written, MAX_DEPTH))
            };
            (0..actors.len())
                .filter(|&other| is_read(&actors[other].writes))
                .collect()
        })
    }
}

/// False only if the two values speak of different features.
fn overlap(a: &Value, b: &Value, depth: usize) -> bool {
    if depth == 0 || a.features().len() == 0 || b.features().len() == 0 {
        return true;
    }
    let mut features = a.features();
    features.any(|(name, a)| b.get(name).is_some_and(|b| overlap(&a, &b, depth - 1)))
}

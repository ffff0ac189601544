//! Unification.
//!
//! Terms are merged as trees. What a merge learns about a label goes on an agenda and is merged
//! into the label's content afterwards, so cycles need no special care. Alternatives stay where
//! they are unless several survive and disagree about a label; only then does the whole value
//! split, by a search over [`Choices`].

mod collections;
mod negation;
mod options;
mod settle;
mod unifier;

use rustc_hash::FxHashMap;

use super::logic::Choices;
use super::{Failure, Graph, Labels, Limit, Logic, Step, Structure, Term, Value};
pub(crate) use unifier::{Stop, Unifier};

impl Logic<'_> {
    pub(crate) fn unify(&self, a: &Value, b: &Value) -> Result<Value, Failure> {
        self.unify_graphs(a.graph(), b.graph())
    }

    /// The unification, or `None` if there is none.
    pub(crate) fn meet(&self, a: Graph<'_>, b: Graph<'_>) -> Result<Option<Value>, Limit> {
        let met = if a.has_labels() || b.has_labels() {
            self.work(a.labels.len() + b.labels.len())?;
            self.unify_graphs(a, b)
        } else {
            return Unifier::new(self, Labels::default())
                .fits(a.term, b.term)
                .map(|term| term.map(Value::from));
        };
        match met {
            Ok(value) => Ok(Some(value)),
            Err(Failure::Clash(_)) => Ok(None),
            Err(Failure::LimitExceeded) => Err(Limit),
        }
    }

    fn unify_graphs(&self, a: Graph<'_>, b: Graph<'_>) -> Result<Value, Failure> {
        let mut run = |unifier: &mut Unifier<'_>| {
            unifier.stops_at_clash = true;
            let (left, right) = (unifier.import(a), unifier.import(b));
            if left.is_nothing() || right.is_nothing() {
                return Err(unifier.clash(&left, &right));
            }
            unifier.meet(&left, &right)
        };
        let mut choices = Choices::default();
        let first = self.run(&mut choices, &mut run);
        if !choices.were_made() {
            return first;
        }
        if let Some(divided) = self.divide(a, b)? {
            return Ok(divided);
        }
        self.run_others(first, choices, run)
    }

    /// The alternation of what `procedure` gives under every combination of choices.
    pub(crate) fn solve(
        &self,
        mut procedure: impl FnMut(&mut Unifier<'_>) -> Result<Term, Stop>,
    ) -> Result<Value, Failure> {
        let mut procedure = |unifier: &mut Unifier<'_>| {
            unifier.may_drop_labels = true;
            procedure(unifier)
        };
        let mut choices = Choices::default();
        let first = self.run(&mut choices, &mut procedure);
        self.run_others(first, choices, procedure)
    }

    fn run(
        &self,
        choices: &mut Choices,
        procedure: &mut impl FnMut(&mut Unifier<'_>) -> Result<Term, Stop>,
    ) -> Result<Value, Failure> {
        let mut unifier = Unifier::new(self, Labels::default());
        unifier.choices = std::mem::take(choices);
        let term = procedure(&mut unifier);
        *choices = std::mem::take(&mut unifier.choices);
        let term = term?;
        if let Some(value) = unifier.take_value(&term) {
            return Ok(value);
        }
        let value = unifier.graph(&term).to_value();
        // Settling asks questions about the very value that it settles, and those must not settle it again.
        if !unifier.negations_may_be_stale(&term) || self.is_settling.replace(true) {
            return Ok(value);
        }
        let settled = self.searching(|| self.settle(value.graph()));
        self.is_settling.set(false);
        settled
    }

    fn run_others(
        &self,
        first: Result<Value, Failure>,
        mut choices: Choices,
        mut procedure: impl FnMut(&mut Unifier<'_>) -> Result<Term, Stop>,
    ) -> Result<Value, Failure> {
        if !choices.were_made() {
            return first;
        }
        let (mut found, mut clash) = (Vec::new(), None);
        let mut outcome = first;
        loop {
            match outcome {
                Ok(value) => {
                    self.spend(size(value.graph()))?;
                    found.push(value);
                }
                Err(Failure::LimitExceeded) => return outcome,
                Err(failure) => clash = clash.or(Some(failure)),
            }
            if !choices.advance() {
                break;
            }
            outcome = self.searching(|| self.run(&mut choices, &mut procedure));
        }
        match clash {
            Some(clash) if found.is_empty() => Err(clash),
            _ => {
                self.drop_absorbed(&mut found, |value| Some(value.graph()))?;
                Ok(Value::alternation(found))
            }
        }
    }

    /// Unifies on its own each feature that shares no label with another, so that a split stays
    /// inside it. `None` if there is no such feature.
    fn divide(&self, a: Graph<'_>, b: Graph<'_>) -> Result<Option<Value>, Failure> {
        let (Term::Structure(left), Term::Structure(right)) = (a.term, b.term) else {
            return Ok(None);
        };
        let (left_tied, right_tied) = (tied_features(a, left), tied_features(b, right));
        let find = right.finder();
        let (mut left_rest, mut right_rest) = (Structure::clone(left), Structure::clone(right));
        let (mut labels, mut divided) = (Labels::default(), false);
        let mut solved = Structure {
            type_name: None,
            features: Vec::new(),
            origin: left.origin,
        };
        for (index, feature) in left.features.iter().enumerate() {
            let Some(other) =
                find(&feature.name).filter(|&other| !left_tied[index] && !right_tied[other])
            else {
                continue;
            };
            let (mine, theirs) = (a.with(&feature.value), b.with(&right.features[other].value));
            if mine.has_labels() || theirs.has_labels() {
                let (mine, theirs) = (mine.to_value(), theirs.to_value());
                let value =
                    self.descend(|| self.unify(&mine, &theirs))
                        .map_err(|mut failure| {
                            if let Failure::Clash(clash) = &mut failure {
                                clash
                                    .path
                                    .push_front(Step::Feature(feature.name.to_string()));
                            }
                            failure
                        })?;
                solved.features.push(super::Feature {
                    value: labels.adopt(value),
                    ..feature.clone()
                });
                left_rest.features[index].value = Term::Any;
                right_rest.features[other].value = Term::Any;
                divided = true;
            }
        }
        if !divided {
            return Ok(None);
        }
        let rest = self.unify_graphs(a.with(&left_rest.into()), b.with(&right_rest.into()))?;
        self.unify(&rest, &labels.into_value(solved.into()))
            .map(Some)
    }
}

/// For each feature, whether it reaches a label that another feature reaches too.
fn tied_features(graph: Graph<'_>, structure: &Structure) -> Vec<bool> {
    let mut tied = vec![false; structure.features.len()];
    let mut owners = FxHashMap::default();
    for (index, feature) in structure.features.iter().enumerate() {
        graph.with(&feature.value).walk_labels(|label| {
            let Some(&owner) = owners.get(&label) else {
                return owners.insert(label, index).is_none();
            };
            if owner != index {
                (tied[owner], tied[index]) = (true, true);
            }
            false
        });
    }
    tied
}

fn size(graph: Graph<'_>) -> usize {
    let mut pending: Vec<_> = graph.labels.iter().chain([graph.term]).collect();
    let mut count = 0;
    while let Some(term) = pending.pop() {
        count += 1;
        pending.extend(term.children());
    }
    count
}

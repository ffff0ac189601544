//! Carrying out the merges into labels that were put off. The [parent module](super) says why.

use rustc_hash::FxHashSet;

use super::Unifier;
use crate::value::{Step, Stop, Term};

/// A merge that is still to be done. At least one side is a label. The sides keep the order of the
/// operands, which decides the order of features and the wording of a clash.
pub(super) struct Pending {
    pub(super) left: Term,
    pub(super) right: Term,
}

impl Unifier<'_> {
    /// Works until the agenda is empty. `root` is only for finding the path to a clash.
    pub(super) fn run_agenda(&mut self, root: &Term) -> Result<(), Stop> {
        while let Some(pending) = self.agenda.pop_front() {
            self.merge_pending(pending, root)?;
        }
        Ok(())
    }

    #[inline]
    fn merge_pending(&mut self, pending: Pending, root: &Term) -> Result<(), Stop> {
        let Pending { left, right } = pending;
        let left_label = self.graph(&left).label();
        let right_label = self.graph(&right).label();

        // The label that will hold the result.
        let target = match (left_label, right_label) {
            (Some(a), Some(b)) if a != b => a.min(b),
            (Some(only), None) | (None, Some(only)) => only,
            _ => return Ok(()),
        };

        // Always counted, as a label that is a part of its own content can come back for ever.
        self.logic.spend(1)?;

        // The contents are taken out, as a probe inside this merge must not enter it again.
        let left = left_label.map_or(left, |label| self.take_content(label));
        let right = right_label.map_or(right, |label| self.take_content(label));
        if let (Some(a), Some(b)) = (left_label, right_label) {
            self.labels.contents[a.max(b)] = Term::Label(target);
            self.has_bound = true;
            self.may_drop_labels = true;
        }

        match self.merge(&left, &right) {
            // The content has come down to another label, so the two are one node.
            Ok(other @ Term::Label(_)) => self.agenda.push_back(Pending {
                left: Term::Label(target),
                right: other,
            }),
            Ok(content) => {
                let earlier = if left_label == Some(target) {
                    left
                } else {
                    right
                };
                self.has_bound = self.has_bound || content != earlier;
                self.labels.contents[target] = content;
            }
            Err(stop) => return Err(self.locate(stop, target, root)),
        }
        Ok(())
    }

    /// A clash inside a label knows only the path from that label. This puts a shortest path from
    /// `root` to the label in front of it.
    fn locate(&self, mut stop: Stop, label: usize, root: &Term) -> Stop {
        let Stop::Clash(Some(clash)) = &mut stop else {
            return stop;
        };

        // A breadth-first search, whose queue is kept for the way back.
        let mut visits = vec![Visit {
            term: root,
            parent: None,
            step: None,
        }];
        let mut entered = FxHashSet::default();
        let mut current = 0;
        loop {
            let Some(visit) = visits.get(current) else {
                return stop;
            };
            let graph = self.graph(visit.term);
            if graph.label() == Some(label) {
                break;
            }

            if graph.label().is_none_or(|other| entered.insert(other)) {
                let content = graph.content();
                for (position, child) in content.children().enumerate() {
                    visits.push(Visit {
                        term: child,
                        parent: Some(current),
                        step: step_into(content, position),
                    });
                }
            }
            current += 1;
        }

        while let Some(parent) = visits[current].parent {
            if let Some(step) = visits[current].step.take() {
                clash.path.push_front(step);
            }
            current = parent;
        }
        stop
    }
}

/// A term that the search for a label has reached.
struct Visit<'t> {
    term: &'t Term,
    /// The position of the visit that led here.
    parent: Option<usize>,
    step: Option<Step>,
}

/// The step to a term's child. A path does not show alternations, negations or "all of".
fn step_into(term: &Term, position: usize) -> Option<Step> {
    match term {
        Term::Structure(structure) => {
            Some(Step::Feature(structure.features[position].name.to_string()))
        }
        Term::Collection(..) => Some(Step::Member(position)),
        _ => None,
    }
}

//! The merge of two terms, and the table of labels that it writes to.

use std::collections::VecDeque;

use super::agenda::Pending;
use crate::value::failure::Reason;
use crate::value::labels::FIRST_OPEN;
use crate::value::logic::Choices;
use crate::value::term::FEW;
use crate::value::{
    Clash, Feature, Graph, Labels, Logic, Organization, Step, Stop, Structure, Term, Value,
};

/// Unifies terms whose labels are in one table.
pub(crate) struct Unifier<'a> {
    pub(super) logic: &'a Logic<'a>,
    pub(super) labels: Labels,
    /// The changes to `labels`, oldest first, for undoing.
    trail: Vec<Overwritten>,
    pub(super) agenda: VecDeque<Pending>,
    pub(super) choices: Choices,
    /// Whether the current merge is only a trial, which will be undone.
    pub(super) probing: bool,
    /// Whether the table is thrown away after a clash, so that nothing needs undoing then.
    pub(super) stops_at_clash: bool,
    /// Whether a label has gained information.
    pub(super) has_bound: bool,
    /// Whether labels have been merged or alternatives tried, either of which can leave some unused.
    pub(super) may_drop_labels: bool,
}

/// What a label held before it was changed.
struct Overwritten {
    label: usize,
    content: Term,
}

impl<'a> Unifier<'a> {
    pub(crate) fn new(logic: &'a Logic<'a>, labels: Labels) -> Self {
        Self {
            logic,
            labels,
            trail: Vec::new(),
            agenda: VecDeque::new(),
            choices: Choices::default(),
            probing: false,
            stops_at_clash: false,
            has_bound: false,
            may_drop_labels: false,
        }
    }

    /// Copies the graph's labels into the table, and gives its term as it reads there.
    pub(crate) fn import(&mut self, graph: Graph<'_>) -> Term {
        self.labels.import(graph)
    }

    pub(crate) fn graph<'t>(&'t self, term: &'t Term) -> Graph<'t> {
        Graph {
            term,
            labels: &self.labels.contents,
        }
    }

    /// Whether a label has gained information since this was last asked.
    pub(crate) fn take_has_bound(&mut self) -> bool {
        std::mem::take(&mut self.has_bound)
    }

    pub(crate) fn set_content(&mut self, label: usize, content: Term) {
        self.take_content(label);
        self.labels.contents[label] = content;
    }

    /// Empties a label. Every change to the table starts here, so that it can be undone.
    pub(super) fn take_content(&mut self, label: usize) -> Term {
        let content = std::mem::replace(&mut self.labels.contents[label], Term::Any);
        if self.probing || !self.stops_at_clash {
            self.trail.push(Overwritten {
                label,
                content: content.clone(),
            });
        }
        content
    }

    /// Unifies two terms of this table. A failure leaves the labels as they were.
    pub(crate) fn meet(&mut self, a: &Term, b: &Term) -> Result<Term, Stop> {
        let mark = self.mark();
        let had_bound = self.has_bound;

        let outcome = self.merge(a, b).and_then(|term| {
            self.run_agenda(&term)?;
            Ok(term)
        });

        if outcome.is_err() {
            self.agenda.clear();
            self.undo(mark);
            self.has_bound = had_bound;
        }
        outcome
    }

    /// The present state of the table, for [`Unifier::undo`] to go back to.
    pub(super) fn mark(&self) -> usize {
        self.trail.len()
    }

    pub(super) fn undo(&mut self, mark: usize) {
        for Overwritten { label, content } in self.trail.drain(mark..).rev() {
            self.labels.contents[label] = content;
        }
    }

    /// The result of unifying two values, if its table of labels needs no trimming or settling.
    pub(super) fn take_value(&mut self, term: &Term) -> Option<Value> {
        if self.may_drop_labels
            || self.labels.contents.len() > FEW
            || self.negations_may_be_stale(term)
        {
            return None;
        }
        Some(std::mem::take(&mut self.labels).into_value(term.clone()))
    }

    /// Whether a label may have gained content that bears on a negation.
    pub(super) fn negations_may_be_stale(&self, root: &Term) -> bool {
        let negates = |term: &Term| term.contains(&|part| matches!(part, Term::Negation(_)));
        !self.labels.contents.is_empty()
            && (negates(root) || self.labels.contents.iter().any(negates))
    }

    pub(super) fn clash(&self, a: &Term, b: &Term) -> Stop {
        if self.probing {
            return Stop::Clash(None);
        }
        let left = self.graph(a).to_value();
        let right = self.graph(b).to_value();
        Stop::Clash(Some(Clash::new(left, Some(right), Reason::Incompatible)))
    }

    /// Merges two terms as trees. What concerns a label is left on the agenda.
    #[inline]
    pub(super) fn merge(&mut self, a: &Term, b: &Term) -> Result<Term, Stop> {
        match (a, b) {
            // The label of an unfinished `Sharing` is in no table, and reads as any value.
            (Term::Any | Term::Label(FIRST_OPEN..), other)
            | (other, Term::Any | Term::Label(FIRST_OPEN..)) => Ok(other.clone()),
            // A short cut for the commonest case.
            (Term::Symbol(left), Term::Symbol(right)) if left == right => Ok(a.clone()),
            (label @ Term::Label(_), _) | (_, label @ Term::Label(_)) => {
                self.agenda.push_back(Pending {
                    left: a.clone(),
                    right: b.clone(),
                });
                Ok(label.clone())
            }
            _ => self.logic.descend(|| self.merge_contents(a, b)),
        }
    }

    /// Each arm gives `None` for a clash of `a` and `b` themselves, and an error for one inside.
    fn merge_contents(&mut self, a: &Term, b: &Term) -> Result<Term, Stop> {
        let is_constraint = |term: &Term| !term.is_positive() || matches!(term, Term::All(_));

        let merged = match (a, b) {
            (Term::Alternation(_), _) | (_, Term::Alternation(_)) => {
                self.merge_alternatives(a, b)?
            }
            _ if is_constraint(a) || is_constraint(b) => self.merge_constraints(a, b)?,
            (Term::Structure(left), Term::Structure(right)) => {
                self.merge_structures(left, right)?
            }
            (Term::Collection(organization, left), Term::Collection(other, right))
                if organization == other && left.len() == right.len() =>
            {
                match organization {
                    Organization::List => Some(self.merge_lists(left, right)?),
                    _ => self.merge_unordered(a, b, *organization, left, right)?,
                }
            }
            (Term::Numeric(left), Term::Numeric(right)) => left.intersection(right).map(Term::from),
            _ if a == b => Some(a.clone()),
            (Term::Text(text), other) | (other, Term::Text(text)) => {
                let readings = Term::alternation(Term::readings(text));
                self.merge_alternatives(&readings, other)?
            }
            _ => None,
        };
        merged.ok_or_else(|| self.clash(a, b))
    }

    fn merge_structures(&mut self, a: &Structure, b: &Structure) -> Result<Option<Term>, Stop> {
        if let (Some(left), Some(right)) = (&a.type_name, &b.type_name)
            && left != right
        {
            let subtypes = self.logic.types.common_subtypes(left, right);
            return self.merge_into_subtypes(a, b, &subtypes);
        }

        let merged = Structure {
            type_name: a.type_name.as_ref().or(b.type_name.as_ref()).cloned(),
            features: self.merge_features(a, b)?,
            origin: a.origin,
        };
        Ok(Some(merged.into()))
    }

    /// Two types need not have one greatest common subtype, so each gives an alternative.
    fn merge_into_subtypes(
        &mut self,
        a: &Structure,
        b: &Structure,
        subtypes: &[&str],
    ) -> Result<Option<Term>, Stop> {
        if subtypes.is_empty() {
            return Ok(None);
        }

        let features = self.merge_features(a, b)?;
        let alternatives = subtypes.iter().map(|&name| {
            Term::from(Structure {
                type_name: Some(name.into()),
                features: features.clone(),
                origin: a.origin,
            })
        });
        Ok(Some(Term::alternation(alternatives)))
    }

    /// The features of `a` in their order, then those that only `b` has.
    #[inline]
    fn merge_features(&mut self, a: &Structure, b: &Structure) -> Result<Vec<Feature>, Stop> {
        let most_features = a.features.len() + b.features.len();
        self.logic.work(most_features / 2)?;
        let mut features = Vec::with_capacity(most_features);
        features.extend_from_slice(&a.features);

        let find = a.finder();
        for feature in &b.features {
            let Some(at) = find(&feature.name) else {
                features.push(feature.clone());
                continue;
            };
            let own = &a.features[at].value;
            if own.is_atom() && *own == feature.value {
                continue;
            }
            features[at].value = self
                .merge(own, &feature.value)
                .map_err(|stop| stop.under(|| Step::Feature(feature.name.to_string())))?;
        }
        Ok(features)
    }
}

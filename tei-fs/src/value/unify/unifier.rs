//! The merge of two terms, and the table of labels that it writes to.

use std::collections::VecDeque;

use crate::value::failure::Reason;
use crate::value::labels::FIRST_OPEN;
use crate::value::logic::Choices;
use crate::value::term::FEW;
use crate::value::{
    Clash, Failure, Feature, Graph, Labels, Limit, Logic, Organization, Path, Step, Structure,
    Term, Value,
};

/// Why a merge ended early. A clash inside a probe is not explained, as nobody reads it.
pub(crate) enum Stop {
    Clash(Option<Box<Clash>>),
    Limit,
}

impl From<Limit> for Stop {
    fn from(_: Limit) -> Self {
        Self::Limit
    }
}

impl From<Stop> for Failure {
    fn from(stop: Stop) -> Self {
        match stop {
            Stop::Clash(Some(clash)) => Self::Clash(clash),
            Stop::Clash(None) | Stop::Limit => Self::LimitExceeded,
        }
    }
}

impl Stop {
    pub(super) fn under(mut self, step: impl FnOnce() -> Step) -> Self {
        if let Self::Clash(Some(clash)) = &mut self {
            clash.path.push_front(step());
        }
        self
    }
}

/// A merge into a label that is still to be done. The pair is in the operands' order.
pub(super) struct Pending(Term, Term);

pub(crate) struct Unifier<'a> {
    pub(super) logic: &'a Logic<'a>,
    labels: Labels,
    /// The earlier contents of labels, for undoing.
    trail: Vec<(usize, Term)>,
    pub(super) agenda: VecDeque<Pending>,
    pub(super) choices: Choices,
    pub(super) probing: bool,
    /// Whether the table is thrown away after a clash, so that nothing needs undoing then.
    pub(super) stops_at_clash: bool,
    /// Whether a label has gained information.
    pub(super) has_bound: bool,
    /// Whether labels have been merged or alternatives tried, either of which can leave some unused.
    pub(super) may_drop_labels: bool,
}

impl<'a> Unifier<'a> {
    pub(crate) fn new(logic: &'a Logic<'a>, labels: Labels) -> Self {
        let (trail, agenda, choices) = Default::default();
        Self {
            logic,
            labels,
            trail,
            agenda,
            choices,
            probing: false,
            stops_at_clash: false,
            has_bound: false,
            may_drop_labels: false,
        }
    }

    pub(crate) fn import(&mut self, graph: Graph<'_>) -> Term {
        self.labels.import(graph)
    }

    pub(crate) fn graph<'t>(&'t self, term: &'t Term) -> Graph<'t> {
        Graph {
            term,
            labels: &self.labels.0,
        }
    }

    /// Whether a label has gained information since this was last asked.
    pub(crate) fn take_has_bound(&mut self) -> bool {
        std::mem::take(&mut self.has_bound)
    }

    pub(crate) fn set_content(&mut self, label: usize, content: Term) {
        self.take_content(label);
        self.labels.0[label] = content;
    }

    fn take_content(&mut self, label: usize) -> Term {
        let content = std::mem::replace(&mut self.labels.0[label], Term::Any);
        if self.probing || !self.stops_at_clash {
            self.trail.push((label, content.clone()));
        }
        content
    }

    /// Unifies two terms of this table. A failure leaves the labels as they were.
    pub(crate) fn meet(&mut self, a: &Term, b: &Term) -> Result<Term, Stop> {
        let (mark, had_bound) = (self.mark(), self.has_bound);
        let met = self
            .merge(a, b)
            .and_then(|term| self.drain(&term).map(|()| term));
        if met.is_err() {
            self.agenda.clear();
            self.undo(mark);
            self.has_bound = had_bound;
        }
        met
    }

    pub(super) fn mark(&self) -> usize {
        self.trail.len()
    }

    pub(super) fn undo(&mut self, mark: usize) {
        for (label, content) in self.trail.drain(mark..).rev() {
            self.labels.0[label] = content;
        }
    }

    /// The result of unifying two values, if its table of labels can stay as it is.
    pub(super) fn take_value(&mut self, term: &Term) -> Option<Value> {
        let is_tidy = !self.may_drop_labels
            && self.labels.0.len() <= FEW
            && !self.negations_may_be_stale(term);
        is_tidy.then(|| std::mem::take(&mut self.labels).into_value(term.clone()))
    }

    /// Whether a label may have gained content that bears on a negation.
    pub(super) fn negations_may_be_stale(&self, root: &Term) -> bool {
        let negates = |term: &Term| term.contains(&|term| matches!(term, Term::Negation(_)));
        !self.labels.0.is_empty() && (negates(root) || self.labels.0.iter().any(negates))
    }

    pub(super) fn clash(&self, a: &Term, b: &Term) -> Stop {
        Stop::Clash((!self.probing).then(|| {
            let (left, right) = (self.graph(a).to_value(), Some(self.graph(b).to_value()));
            Box::new(Clash {
                path: Path::default(),
                left,
                right,
                reason: Reason::Incompatible,
            })
        }))
    }

    #[inline]
    pub(super) fn merge(&mut self, a: &Term, b: &Term) -> Result<Term, Stop> {
        match (a, b) {
            (Term::Any | Term::Label(FIRST_OPEN..), other)
            | (other, Term::Any | Term::Label(FIRST_OPEN..)) => Ok(other.clone()),
            (Term::Symbol(x), Term::Symbol(y)) if x == y => Ok(a.clone()),
            (label @ Term::Label(_), _) | (_, label @ Term::Label(_)) => {
                self.agenda.push_back(Pending(a.clone(), b.clone()));
                Ok(label.clone())
            }
            _ => self.logic.descend(|| self.merge_contents(a, b)),
        }
    }

    fn merge_contents(&mut self, a: &Term, b: &Term) -> Result<Term, Stop> {
        let is_constraint = |term: &Term| !term.is_positive() || matches!(term, Term::All(_));
        let merged = match (a, b) {
            (Term::Alternation(_), _) | (_, Term::Alternation(_)) => {
                self.merge_alternatives(a, b)?
            }
            _ if is_constraint(a) || is_constraint(b) => self.merge_constraints(a, b)?,
            (Term::Structure(x), Term::Structure(y)) => self.merge_structures(x, y)?,
            (Term::Collection(x, left), Term::Collection(y, right))
                if x == y && left.len() == right.len() =>
            {
                match x {
                    Organization::List => Some(self.merge_lists(left, right)?),
                    _ => self.merge_unordered(a, b, *x, [left, right])?,
                }
            }
            (Term::Numeric(x), Term::Numeric(y)) => x.intersection(y).map(Term::from),
            _ if a == b => Some(a.clone()),
            (Term::Text(text), other) | (other, Term::Text(text)) => {
                self.merge_alternatives(&Term::alternation(Term::readings(text)), other)?
            }
            _ => None,
        };
        merged.ok_or_else(|| self.clash(a, b))
    }

    fn merge_structures(&mut self, a: &Structure, b: &Structure) -> Result<Option<Term>, Stop> {
        let typed = |type_name, features| {
            Term::from(Structure {
                type_name,
                features,
                origin: a.origin,
            })
        };
        match (&a.type_name, &b.type_name) {
            (Some(x), Some(y)) if x != y => {
                let common = self.logic.types.common_subtypes(x, y);
                if common.is_empty() {
                    return Ok(None);
                }
                let features = self.merge_features(a, b)?;
                Ok(Some(Term::alternation(
                    common
                        .into_iter()
                        .map(|name| typed(Some(name.into()), features.clone())),
                )))
            }
            (x, y) => {
                let type_name = x.as_ref().or(y.as_ref()).cloned();
                Ok(Some(typed(type_name, self.merge_features(a, b)?)))
            }
        }
    }

    #[inline]
    fn merge_features(&mut self, a: &Structure, b: &Structure) -> Result<Vec<Feature>, Stop> {
        self.logic.work((a.features.len() + b.features.len()) / 2)?;
        let mut features = Vec::with_capacity(a.features.len() + b.features.len());
        features.extend_from_slice(&a.features);
        let find = a.finder();
        for feature in &b.features {
            let Some(at) = find(&feature.name) else {
                features.push(feature.clone());
                continue;
            };
            let own = &a.features[at].value;
            if !own.is_atom() || *own != feature.value {
                features[at].value = self
                    .merge(own, &feature.value)
                    .map_err(|stop| stop.under(|| Step::Feature(feature.name.to_string())))?;
            }
        }
        Ok(features)
    }

    /// Works off the agenda. `root` is only for finding the path to a clash.
    pub(super) fn drain(&mut self, root: &Term) -> Result<(), Stop> {
        while let Some(Pending(a, b)) = self.agenda.pop_front() {
            let (left, right) = (self.graph(&a).label(), self.graph(&b).label());
            let Some(label) = left
                .into_iter()
                .chain(right)
                .min()
                .filter(|_| left != right)
            else {
                continue;
            };
            // Always counted, as a label that is a part of its own content can come back for ever.
            self.logic.spend(1)?;
            // The contents are taken out, as a probe inside this merge must not enter it again.
            let a = left.map_or(a, |left| self.take_content(left));
            let b = right.map_or(b, |right| self.take_content(right));
            if let (Some(left), Some(right)) = (left, right) {
                self.labels.0[left.max(right)] = Term::Label(label);
                (self.has_bound, self.may_drop_labels) = (true, true);
            }
            match self.merge(&a, &b) {
                Ok(other @ Term::Label(_)) => {
                    self.agenda.push_back(Pending(Term::Label(label), other))
                }
                Ok(content) => {
                    self.has_bound =
                        self.has_bound || content != if left == Some(label) { a } else { b };
                    self.labels.0[label] = content;
                }
                Err(stop @ Stop::Clash(Some(_))) => {
                    return Err(self
                        .path_to(label, root)
                        .into_iter()
                        .rev()
                        .fold(stop, |stop, step| stop.under(|| step)));
                }
                Err(stop) => return Err(stop),
            }
        }
        Ok(())
    }

    /// A shortest path from `root` to the label.
    fn path_to(&self, wanted: usize, root: &Term) -> Vec<Step> {
        let mut reached: Vec<(&Term, usize, Option<Step>)> = vec![(root, 0, None)];
        let mut entered = rustc_hash::FxHashSet::default();
        let mut at = 0;
        while let Some(&(term, ..)) = reached.get(at) {
            let graph = self.graph(term);
            if graph.label() == Some(wanted) {
                let way_back =
                    std::iter::successors(Some(at), |&at| (at > 0).then(|| reached[at].1));
                let mut steps: Vec<_> = way_back.filter_map(|at| reached[at].2.clone()).collect();
                steps.reverse();
                return steps;
            }
            if graph.label().is_none_or(|label| entered.insert(label)) {
                let content = graph.content();
                reached.extend(content.children().enumerate().map(
                    |(index, child)| match content {
                        Term::Structure(it) => (
                            child,
                            at,
                            Some(Step::Feature(it.features[index].name.to_string())),
                        ),
                        Term::Collection(..) => (child, at, Some(Step::Member(index))),
                        _ => (child, at, None),
                    },
                ));
            }
            at += 1;
        }
        Vec::new()
    }
}

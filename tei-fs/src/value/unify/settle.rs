//! Judges pending negations again after labels have gained content.

use rustc_hash::FxHashMap;

use super::negation::constrained;
use crate::value::failure::Reason;
use crate::value::{Clash, Failure, Graph, Limit, Logic, Path, Term, Value};

struct Settler<'a> {
    logic: &'a Logic<'a>,
    graph: Graph<'a>,
    uses: FxHashMap<usize, usize>,
    /// The labels whose content nothing satisfies.
    dead: Vec<bool>,
    clash: Option<Clash>,
    limit: Option<Limit>,
}

impl Logic<'_> {
    pub(super) fn settle(&self, graph: Graph<'_>) -> Result<Value, Failure> {
        let dead = vec![false; graph.labels.len()];
        let mut settler = Settler {
            logic: self,
            graph,
            uses: graph.uses(),
            dead,
            clash: None,
            limit: None,
        };
        let mut reachable: Vec<_> = settler.uses.keys().copied().collect();
        reachable.sort_unstable();
        let mut labels = graph.labels.to_vec();
        loop {
            let mut has_died = false;
            for &label in &reachable {
                if let Some(content) = settler.prune(&graph.labels[label], &Term::Label(label)) {
                    has_died |=
                        content.is_nothing() && !std::mem::replace(&mut settler.dead[label], true);
                    labels[label] = content;
                }
            }
            if !has_died {
                break;
            }
            self.spend(reachable.len())?;
        }
        let term = settler.prune(graph.term, graph.term);
        match (settler.limit, settler.clash) {
            (Some(limit), _) => Err(limit.into()),
            (_, Some(clash)) if term.as_ref().is_some_and(Term::is_nothing) => {
                Err(Failure::Clash(Box::new(clash)))
            }
            _ => Ok(Graph {
                term: term.as_ref().unwrap_or(graph.term),
                labels: &labels,
            }
            .to_value()),
        }
    }
}

impl Settler<'_> {
    /// The term with fewer alternatives or exclusions, "nothing" if none is left, or `None` if it
    /// stays as it is. `node` is the label that the term is the content of, or else the term.
    fn prune(&mut self, term: &Term, node: &Term) -> Option<Term> {
        match term {
            Term::Label(_) => self
                .graph
                .with(term)
                .label()
                .filter(|&label| self.dead[label])
                .map(|_| Term::nothing()),
            Term::Negation(_) | Term::All(_) => {
                self.prune_exclusions(term, node).unwrap_or_else(|limit| {
                    self.limit = Some(limit);
                    None
                })
            }
            _ => term
                .map_children(|child| self.prune(child, child))
                .map(Term::or_nothing),
        }
    }

    fn prune_exclusions(&mut self, term: &Term, node: &Term) -> Result<Option<Term>, Limit> {
        let (mut kept, mut excluded) = (Vec::new(), Vec::new());
        for part in term.conjuncts() {
            match part {
                Term::Negation(inner) => excluded.extend(inner.alternatives()),
                _ => kept.push(self.prune(part, part).unwrap_or_else(|| part.clone())),
            }
        }
        if term.is_nothing() || kept.iter().any(Term::is_nothing) {
            return Ok((!term.is_nothing()).then(Term::nothing));
        }
        let core = Term::all(kept);
        let plain: Vec<_> = excluded
            .iter()
            .copied()
            .filter(|it| !it.has_labels())
            .collect();
        let mut is_broken = self.logic.is_covered(self.graph.with(&core), &plain)?;
        let mut pending = Vec::new();
        for candidate in excluded {
            let graph = self.graph.with(candidate);
            if graph.has_labels() {
                // A label that is also used outside the negation names that very node.
                let outside = graph
                    .uses()
                    .into_iter()
                    .filter(|(label, count)| self.uses[label] > *count);
                let pinned: Vec<_> = outside.map(|(label, _)| label).collect();
                let subject = if matches!(node, Term::Label(_)) {
                    node
                } else {
                    &core
                };
                is_broken = is_broken || self.logic.subsumes_pinned(graph, subject, &pinned)?;
            }
            if self.logic.meet_unsettled(self.graph, &core, candidate)? {
                pending.push(candidate.clone());
            }
            if is_broken {
                let left = self.graph.with(&core).to_value();
                let right = Some(Value::negation(graph.to_value()));
                self.clash.get_or_insert(Clash {
                    path: Path::default(),
                    left,
                    right,
                    reason: Reason::Incompatible,
                });
                return Ok(Some(Term::nothing()));
            }
        }
        Ok(Some(constrained(core, Vec::new(), pending)))
    }
}

impl Logic<'_> {
    /// Whether two terms of one table may unify.
    fn meet_unsettled(&self, table: Graph<'_>, a: &Term, b: &Term) -> Result<bool, Limit> {
        let mut unifier = super::Unifier::new(self, Default::default());
        if a.has_labels() || b.has_labels() {
            self.work(table.labels.len())?;
            unifier.import(table);
        }
        Ok(unifier.fits(a, b)?.is_some())
    }
}

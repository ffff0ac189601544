//! Trying several ways to merge, and keeping those that work.

use rustc_hash::FxHashSet;

use super::{Stop, Unifier};
use crate::value::term::FEW;
use crate::value::{Graph, Limit, Logic, Term, TextMatch};

/// Among more alternatives than this, one that another subsumes is left in, which is harmless.
const MOST_COMPARED: usize = 64;

/// A merge that would succeed.
struct Survivor {
    term: Term,
    binds_labels: bool,
}

impl Unifier<'_> {
    /// What the two terms would merge to. The labels are left as they are.
    pub(super) fn fits(&mut self, a: &Term, b: &Term) -> Result<Option<Term>, Limit> {
        Ok(self
            .probe(|this| this.merge(a, b))?
            .map(|survivor| survivor.term))
    }

    fn probe(
        &mut self,
        merge: impl FnOnce(&mut Self) -> Result<Term, Stop>,
    ) -> Result<Option<Survivor>, Limit> {
        let (mark, agenda) = (self.mark(), std::mem::take(&mut self.agenda));
        self.may_drop_labels = true;
        let was_probing = std::mem::replace(&mut self.probing, true);
        let had_bound = self.take_has_bound();
        let merged = merge(self).and_then(|term| self.drain(&term).map(|()| term));
        let binds_labels = std::mem::replace(&mut self.has_bound, had_bound);
        self.undo(mark);
        (self.agenda, self.probing) = (agenda, was_probing);
        match merged {
            Ok(term) => Ok(Some(Survivor { term, binds_labels })),
            Err(Stop::Clash(_)) => Ok(None),
            Err(Stop::Limit) => Err(Limit),
        }
    }

    pub(super) fn merge_alternatives(&mut self, a: &Term, b: &Term) -> Result<Option<Term>, Stop> {
        let (left, right) = (a.alternatives(), b.alternatives());
        if a == b && !self.graph(a).has_labels() {
            return Ok(Some(a.clone()));
        }
        if left.len().min(right.len()) > FEW && left.iter().chain(right).all(Term::is_atom) {
            let right: FxHashSet<_> = right.iter().collect();
            let common =
                Term::alternation(left.iter().filter(|atom| right.contains(atom)).cloned());
            return Ok((!common.is_nothing()).then_some(common));
        }
        // A negation takes atoms out of an alternation; no pair needs a probe of its own.
        if let (Term::Negation(excluded), atoms) | (atoms, Term::Negation(excluded)) = (a, b)
            && atoms
                .alternatives()
                .iter()
                .chain(excluded.alternatives())
                .all(Term::is_atom)
        {
            let excluded: FxHashSet<_> = excluded.alternatives().iter().collect();
            let rest = Term::alternation(
                atoms
                    .alternatives()
                    .iter()
                    .filter(|it| !excluded.contains(it))
                    .cloned(),
            );
            return Ok((!rest.is_nothing()).then_some(rest));
        }
        let count = left.len() * right.len();
        self.merge_options(count, |this, index| {
            this.merge(&left[index / right.len()], &right[index % right.len()])
        })
    }

    /// The alternation of the options that succeed. One that binds a label holds only together
    /// with that binding, so it is a choice of its own.
    pub(super) fn merge_options(
        &mut self,
        count: usize,
        option: impl Fn(&mut Self, usize) -> Result<Term, Stop>,
    ) -> Result<Option<Term>, Stop> {
        let (mut free, mut binding) = (Vec::new(), Vec::new());
        for index in 0..count {
            let logic = self.logic;
            match logic.searching(|| {
                logic
                    .spend(1)
                    .and_then(|()| self.probe(|this| option(this, index)))
            })? {
                Some(Survivor {
                    term,
                    binds_labels: false,
                }) => free.push(term),
                Some(Survivor { term, .. }) => binding.push((index, term)),
                None => {}
            }
        }
        let outcomes = binding.len() + usize::from(!free.is_empty());
        let chosen = match outcomes {
            0 => return Ok(None),
            1 => 0,
            // The probe around this one only has to know that it may succeed, and that it binds.
            _ if self.probing => {
                self.has_bound = true;
                return Ok(Some(Term::alternation(
                    free.into_iter()
                        .chain(binding.into_iter().map(|(_, term)| term)),
                )));
            }
            _ => self.choices.choose(outcomes),
        };
        if let Some(&(index, _)) = binding.get(chosen) {
            return self.logic.searching(|| option(self, index)).map(Some);
        }
        if !free.iter().all(Term::is_atom) {
            free = Term::alternation(free).alternatives().to_vec();
            self.logic
                .drop_absorbed(&mut free, |term| (!term.has_labels()).then(|| term.graph()))?;
        }
        Ok(Some(Term::alternation(free)))
    }
}

impl Logic<'_> {
    /// Drops each alternative that another subsumes. `graph` says which can be compared.
    pub(super) fn drop_absorbed<T>(
        &self,
        items: &mut Vec<T>,
        graph: impl Fn(&T) -> Option<Graph<'_>>,
    ) -> Result<(), Limit> {
        if items.len() > MOST_COMPARED {
            return Ok(());
        }
        for at in (0..items.len()).rev() {
            let Some(specific) = graph(&items[at]) else {
                continue;
            };
            let mut is_absorbed = false;
            for general in (0..items.len())
                .filter(|&other| other != at)
                .filter_map(|other| graph(&items[other]))
            {
                is_absorbed = is_absorbed || self.subsumes(general, specific, TextMatch::Strict)?;
            }
            if is_absorbed {
                items.remove(at);
            }
        }
        Ok(())
    }
}

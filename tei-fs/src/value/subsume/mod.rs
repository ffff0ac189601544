//! Subsumption.
//!
//! [`matcher`] walks both values and maps each label of the general one to a node of the specific
//! one. Where no single alternative subsumes a value but several together may, [`cover`] decides.

mod cover;
mod matcher;

use super::{Clash, Failure, Graph, Limit, Logic, Term, Value};
use cover::Cover;
use matcher::{Matcher, Miss};

/// When untyped text counts as subsumed.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum TextMatch {
    /// When all that it may stand for is.
    Strict,
    /// When anything that it may stand for is.
    AnyReading,
}

impl Logic<'_> {
    pub(crate) fn subsumes(
        &self,
        general: Graph<'_>,
        specific: Graph<'_>,
        text: TextMatch,
    ) -> Result<bool, Limit> {
        Ok(self
            .find_miss(Matcher::new(self, general, specific, text))?
            .is_none())
    }

    pub(crate) fn ensure_subsumes(&self, general: &Value, specific: &Value) -> Result<(), Failure> {
        let mut matcher = Matcher::new(self, general.graph(), specific.graph(), TextMatch::Strict);
        matcher.explains = true;
        match self.find_miss(matcher)? {
            None => Ok(()),
            Some(clash) => Err(clash.map_or(Failure::LimitExceeded, Failure::Clash)),
        }
    }

    /// Subsumption within one table, where each `pinned` label matches only itself.
    pub(super) fn subsumes_pinned(
        &self,
        general: Graph<'_>,
        specific: &Term,
        pinned: &[usize],
    ) -> Result<bool, Limit> {
        let mut matcher = Matcher::new(self, general, general.with(specific), TextMatch::Strict);
        matcher.pinned = pinned;
        Ok(self.find_miss(matcher)?.is_none())
    }

    /// Whether every value in `specific` is in one of `generals`, which have no labels.
    pub(crate) fn is_covered(
        &self,
        specific: Graph<'_>,
        generals: &[&Term],
    ) -> Result<bool, Limit> {
        Cover {
            logic: self,
            text: TextMatch::Strict,
        }
        .escapes(specific, generals)
        .map(|escapes| !escapes)
    }

    /// `None` if the general value subsumes the specific one; else the reason, if it was asked for.
    fn find_miss(&self, mut matcher: Matcher<'_>) -> Result<Option<Option<Box<Clash>>>, Limit> {
        let first = match matcher.run() {
            Ok(()) => return Ok(None),
            Err(Miss::Limit) => return Err(Limit),
            Err(Miss::Clash(clash)) => clash,
        };
        matcher.explains = false;
        while matcher.failed_on_sharing && matcher.choices.advance() {
            match self.searching(|| matcher.run()) {
                Ok(()) => return Ok(None),
                Err(Miss::Limit) => return Err(Limit),
                Err(Miss::Clash(_)) => {}
            }
        }
        let holds =
            matcher.may_hold_by_cases && self.searching(|| self.holds_by_cases(&matcher))?;
        Ok((!holds).then_some(first))
    }

    /// Sharing ties alternatives together, so each alternative may match in a way of its own.
    fn holds_by_cases(&self, failed: &Matcher<'_>) -> Result<bool, Limit> {
        let specific = failed.specific;
        let mut labels = specific.labels.to_vec();
        let mut uses: Vec<_> = specific.uses().into_keys().collect();
        uses.sort_unstable();
        let mut holders = uses.into_iter().map(Some).chain([None]);
        let found = holders.find_map(|label| {
            let holder = label.map_or(specific.term, |label| &specific.labels[label]);
            Some((label, holder, first_alternation(holder)?))
        });
        let Some((label, holder, alternation)) = found else {
            return Ok(false);
        };
        for alternative in alternation.alternatives() {
            self.spend(labels.len() + holder.children().count() + 1)?;
            let mut term =
                replace_first(holder, alternation, alternative, &mut false).unwrap_or(Term::Any);
            if let Some(label) = label {
                // The alternative may be a label that leads back to this one.
                if (Graph {
                    term: &term,
                    labels: &labels,
                })
                .label()
                    == Some(label)
                {
                    continue;
                }
                labels[label] = std::mem::replace(&mut term, specific.term.clone());
            }
            let case = Graph {
                term: &term,
                labels: &labels,
            };
            let mut matcher = Matcher::new(self, failed.general, case, failed.cover.text);
            matcher.pinned = failed.pinned;
            if self.descend(|| self.find_miss(matcher))?.is_some() {
                return Ok(false);
            }
            if let Some(label) = label {
                labels[label] = holder.clone();
            }
        }
        Ok(true)
    }
}

fn first_alternation(term: &Term) -> Option<&Term> {
    match term {
        Term::Alternation(_) => Some(term),
        Term::Negation(_) => None,
        _ => term
            .children()
            .find_map(|child| crate::stack::deeper(|| first_alternation(child))),
    }
}

fn replace_first(term: &Term, old: &Term, new: &Term, is_done: &mut bool) -> Option<Term> {
    if *is_done || matches!(term, Term::Negation(_)) {
        return None;
    }
    *is_done = std::ptr::eq(term, old);
    if *is_done {
        Some(new.clone())
    } else {
        term.map_children(|child| replace_first(child, old, new, is_done))
    }
}

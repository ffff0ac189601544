//! Merging with negations, and with values that the logic cannot see into.
//!
//! An exclusion is dropped once it cannot apply, fails the merge once it must apply, and until
//! then stays beside the positive part in an "all of".

use std::sync::Arc;

use super::{Stop, Unifier};
use crate::value::{Structure, Term};

impl Unifier<'_> {
    pub(super) fn merge_constraints(&mut self, a: &Term, b: &Term) -> Result<Option<Term>, Stop> {
        let (mut core, mut excluded, mut opaque) = (Term::Any, Vec::new(), Vec::new());
        for part in a.conjuncts().iter().chain(b.conjuncts()) {
            match part {
                Term::Negation(inner) => excluded.extend(inner.alternatives().iter().cloned()),
                _ if part.is_opaque() => opaque.push(part.clone()),
                _ => core = self.merge(&core, part)?,
            }
        }
        self.logic.work(excluded.len())?;
        if excluded
            .iter()
            .any(|it| matches!(it, Term::Any) || opaque.contains(it))
        {
            return Ok(None);
        }
        if matches!(core, Term::Label(_) | Term::Alternation(_) | Term::All(_)) {
            return self
                .merge(&core, &constrained(Term::Any, opaque, excluded))
                .map(Some);
        }
        if core == Term::Any {
            return Ok(Some(constrained(core, opaque, excluded)));
        }
        let (unknown, known): (Vec<_>, Vec<_>) = excluded.into_iter().partition(Term::is_opaque);
        let Some(narrowed) = self.exclude(core, known)? else {
            return Ok(None);
        };
        if opaque.is_empty() && unknown.is_empty() {
            return Ok(Some(narrowed));
        }
        let each = narrowed
            .alternatives()
            .iter()
            .map(|it| constrained(it.clone(), opaque.clone(), unknown.clone()));
        Ok(Some(Term::alternation(each)))
    }

    fn exclude(&mut self, core: Term, candidates: Vec<Term>) -> Result<Option<Term>, Stop> {
        let mut excluded = Vec::new();
        for candidate in candidates {
            if self.fits(&core, &candidate)?.is_some() {
                excluded.push(candidate);
            }
        }
        if excluded.is_empty() {
            return Ok(Some(core));
        }
        let (labelled, plain): (Vec<_>, Vec<_>) = excluded.iter().partition(|it| it.has_labels());
        if self.logic.is_covered(self.graph(&core), &plain)? {
            return Ok(None);
        }
        let negation = || constrained(Term::Any, Vec::new(), excluded.clone());
        match (&core, &plain[..]) {
            _ if !labelled.is_empty() => {}
            (Term::Text(text), _) => {
                return self
                    .merge_alternatives(&Term::alternation(Term::readings(text)), &negation());
            }
            (Term::Numeric(range), _) if range.integers_only() => {
                let mut holes = Vec::new();
                for term in &plain {
                    holes.extend(self.fits(&core, term)?);
                }
                let holes: Vec<_> = holes.iter().filter_map(Term::as_numeric).collect();
                return Ok(Some(Term::alternation(
                    range.integers_outside(&holes).into_iter().map(Term::from),
                )));
            }
            (Term::Structure(structure), [Term::Structure(only)]) => {
                if let Some(inside) = moved_inside(structure, only) {
                    return self.merge(&core, &inside).map(Some);
                }
            }
            _ => {}
        }
        Ok(Some(constrained(core, Vec::new(), excluded)))
    }
}

/// For a structure that has `p`, `~[p: x]` says the same as the plainer `[p: ~x]`.
fn moved_inside(structure: &Structure, excluded: &Structure) -> Option<Term> {
    let [feature] = &excluded.features[..] else {
        return None;
    };
    structure
        .get(&feature.name)
        .filter(|_| excluded.type_name.is_none())?;
    let mut inside = excluded.clone();
    inside.features[0].value = Term::negation(feature.value.clone());
    Some(inside.into())
}

pub(super) fn constrained(core: Term, opaque: Vec<Term>, excluded: Vec<Term>) -> Term {
    let negation =
        (!excluded.is_empty()).then(|| Term::Negation(Arc::new(Term::alternation(excluded))));
    Term::all([core].into_iter().chain(opaque).chain(negation))
}

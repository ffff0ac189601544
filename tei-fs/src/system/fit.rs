//! Testing a value against a range. What is open in the value is first narrowed by the range.

use std::sync::Arc;

use smol_str::SmolStr;

use super::range::{Range, Shape};
use super::validate::{Narrowing, Validator};
use crate::value::{Limit, Organization, Stop, Structure, Term, TextMatch};

/// The part of a value that the range does not admit.
pub(super) struct Misfit(pub(super) Term);

/// The value as the range narrows it, or `None` if it stays as it is.
type Fit = Result<Option<Term>, Misfit>;

impl Validator<'_, '_> {
    pub(super) fn fit(&mut self, range: &Range, term: &Term) -> Fit {
        let verdict = |fits: bool| {
            if fits {
                Ok(None)
            } else {
                Err(Misfit(term.clone()))
            }
        };
        match term {
            _ if term.is_atom() => verdict(range.admits_atom(term)),
            // These have been reported where they were resolved.
            _ if term.is_nothing() || matches!(term, Term::Unresolved(_)) => Ok(None),
            Term::Default => {
                self.needs_defaults = true;
                Ok(None)
            }
            Term::Any | Term::Text(_) | Term::Negation(_)
                if self.narrowing == Narrowing::TypesOnly =>
            {
                self.needs_defaults |= term.contains(&Term::is_opaque);
                Ok(None)
            }
            Term::Label(_) => self.fit_label(range, term),
            Term::Alternation(_) => self.fit_children(term, |_| Some(range)),
            Term::Negation(_) | Term::All(_) => self.fit_constraint(range, term),
            _ if range.admits_anything() && !matches!(term, Term::Collection(..)) => Ok(None),
            Term::Any if range.is_empty() => verdict(false),
            Term::Any => Ok(Some(self.unifier.import(range.value.graph()))),
            Term::Text(text) => range
                .pick_reading(text)
                .map(Some)
                .ok_or_else(|| Misfit(term.clone())),
            Term::Numeric(_) => verdict(range.admits_numbers(term.graph(), self.logic)),
            _ => self.fit_compound(range, term),
        }
    }

    fn fit_label(&mut self, range: &Range, term: &Term) -> Fit {
        let (label, content) = (
            self.unifier.graph(term).label(),
            self.unifier.graph(term).content().clone(),
        );
        let was_open = label.is_some_and(|label| self.open_labels.contains(&label));
        self.open_labels
            .extend(label.filter(|_| matches!(content, Term::Any | Term::Negation(_))));
        let fit = |this: &mut Self| {
            this.fit(range, &content).or_else(|misfit| {
                if was_open {
                    this.narrow_again(range, &content)
                } else {
                    Err(misfit)
                }
            })
        };
        match self.logic.descend(|| Ok::<_, Limit>(fit(self))) {
            Ok(fit) => {
                if let (Some(narrowed), Some(label)) = (fit?, self.unifier.graph(term).label()) {
                    self.replace_content(label, &content, narrowed);
                    // Another feature that shares it has to be looked at again.
                    self.additions += 1;
                }
            }
            Err(Limit) => self.gave_up = true,
        }
        Ok(None)
    }

    /// A shared value that one range has narrowed is still open to the next.
    fn narrow_again(&mut self, range: &Range, content: &Term) -> Fit {
        let whole = self.unifier.import(range.value.graph());
        let mut kept = Vec::new();
        for option in content.alternatives() {
            let candidates = if self.fit(range, option).is_ok() {
                Ok(option.clone())
            } else {
                self.unifier.meet(option, &whole)
            };
            let candidates = candidates.unwrap_or_else(|_| Term::nothing());
            kept.extend(
                candidates
                    .alternatives()
                    .iter()
                    .filter(|it| self.fit(range, it).is_ok())
                    .cloned(),
            );
        }
        Some(Term::alternation(kept))
            .filter(|it| !it.is_nothing())
            .map(Some)
            .ok_or_else(|| Misfit(content.clone()))
    }

    fn fit_constraint(&mut self, range: &Range, term: &Term) -> Fit {
        if term.contains(&|part| matches!(part, Term::Default)) {
            self.needs_defaults = true;
        }
        let parts = term.conjuncts();
        let narrowed = match parts.iter().find(|part| part.is_positive()) {
            Some(core) => match self.fit(range, core) {
                Ok(None) => return Ok(None),
                Ok(Some(core)) => core,
                Err(_) if range.admits_numbers(self.unifier.graph(term), self.logic) => {
                    return Ok(None);
                }
                Err(misfit) => return Err(misfit),
            },
            None if range.admits_anything() || term.contains(&Term::is_opaque) => return Ok(None),
            None => self.unifier.import(range.value.graph()),
        };
        match self.unifier.meet(&narrowed, term) {
            Ok(met) => Ok((met != *term).then_some(met)),
            Err(stop) => {
                self.gave_up |= matches!(stop, Stop::Limit);
                Err(Misfit(term.clone()))
            }
        }
    }

    fn fit_compound(&mut self, range: &Range, term: &Term) -> Fit {
        let mut misfit = None;
        // An untyped structure takes the first type that suits it, or else the first that is named.
        for must_suit in [true, false] {
            for shape in &range.shapes {
                let fit = match (shape, term) {
                    (Shape::Anything, _) => {
                        self.needs_defaults |= term
                            .children()
                            .any(|member| matches!(member, Term::Default));
                        Ok(None)
                    }
                    (Shape::Repeated(wanted, member), Term::Collection(organization, _))
                        if wanted == organization =>
                    {
                        self.fit_children(term, |_| Some(member))
                    }
                    (Shape::Tuple(members), Term::Collection(Organization::List, found))
                        if members.len() == found.len() =>
                    {
                        self.fit_children(term, |position| members.get(position))
                    }
                    (Shape::Structure(wanted, features), Term::Structure(structure))
                        if self.has_type(structure, wanted.as_ref(), must_suit) =>
                    {
                        self.fit_structure(term, structure, wanted.as_ref(), features)
                    }
                    (Shape::Plain(general), _) => match self.logic.subsumes(
                        general.graph(),
                        self.unifier.graph(term),
                        TextMatch::AnyReading,
                    ) {
                        Ok(false) => continue,
                        subsumes => {
                            self.gave_up |= subsumes.is_err();
                            Ok(None)
                        }
                    },
                    _ => continue,
                };
                match fit {
                    Ok(narrowed) => return Ok(narrowed),
                    Err(part) => misfit = misfit.or(Some(part)),
                }
            }
            if !matches!(term, Term::Structure(structure) if structure.type_name.is_none()) {
                break;
            }
        }
        Err(misfit.unwrap_or_else(|| Misfit(term.clone())))
    }

    fn has_type(&self, structure: &Structure, wanted: Option<&SmolStr>, must_suit: bool) -> bool {
        match (&structure.type_name, wanted) {
            (_, None) => true,
            (Some(own), Some(wanted)) => self.types.hierarchy.is_subtype(own, wanted),
            (None, Some(wanted)) => {
                !must_suit
                    || self
                        .types
                        .get(wanted)
                        .is_some_and(|whole| whole.suits(structure))
            }
        }
    }

    fn fit_structure(
        &mut self,
        term: &Term,
        structure: &Arc<Structure>,
        wanted: Option<&SmolStr>,
        features: &[(SmolStr, Range)],
    ) -> Fit {
        let mut narrowed = None;
        if !features.is_empty() {
            if features
                .iter()
                .any(|(name, _)| structure.get(name).is_none())
            {
                return Err(Misfit(term.clone()));
            }
            let range_at = |at: usize| {
                features
                    .iter()
                    .find(|(name, _)| *name == structure.features[at].name)
                    .map(|(_, range)| range)
            };
            narrowed = self
                .fit_children(term, range_at)
                .map_err(|_| Misfit(term.clone()))?;
        }
        if let (None, Some(wanted), Term::Structure(current)) = (
            &structure.type_name,
            wanted,
            narrowed.as_ref().unwrap_or(term),
        ) {
            self.retyped.insert(structure.origin);
            return Ok(Some(
                Structure {
                    type_name: Some(wanted.clone()),
                    ..Structure::clone(current)
                }
                .into(),
            ));
        }
        Ok(narrowed)
    }

    fn fit_children<'r>(
        &mut self,
        term: &Term,
        range_at: impl Fn(usize) -> Option<&'r Range>,
    ) -> Fit {
        let (mut position, mut misfit) = (0.., None);
        let narrowed = term.map_children(|child| {
            let range = range_at(position.next()?).filter(|_| misfit.is_none())?;
            self.fit(range, child)
                .map_err(|part| misfit = Some(part))
                .ok()?
        });
        misfit.map_or(Ok(narrowed.filter(|narrowed| narrowed != term)), Err)
    }
}

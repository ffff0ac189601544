//! Narrowing an analysis with several readings to the chosen one.
//!
//! A list or an alternation of structures is a set of readings. The chosen one is that into which an
//! `fVal` of the same analysis points, as NKJP's `disamb` does, or else the first.

use crate::source::Source;
use crate::stack::deeper;
use crate::value::{Feature, Organization, Origin, Term, Value};
use crate::xml::{self, Tags};

/// An `fVal` that points into the analysis that it stands in.
struct Verdict {
    /// The offset of the element that it points to.
    target: usize,
    /// That element's value.
    value: Term,
}

struct Chooser<'a> {
    source: &'a Source,
    analysis: &'a Value,
    verdicts: Vec<Verdict>,
}

/// The analysis written at `offset`, with one reading left of each set.
pub(super) fn chosen(source: &Source, offset: Option<usize>, analysis: &Value) -> Value {
    let chooser = Chooser {
        source,
        analysis,
        verdicts: offset.map_or_else(Vec::new, |offset| verdicts(source, offset, analysis)),
    };
    match chooser.narrow(analysis.graph().content(), false) {
        Some(term) => analysis.graph().with(&term).to_value(),
        None => analysis.clone(),
    }
}

fn verdicts(source: &Source, offset: usize, analysis: &Value) -> Vec<Verdict> {
    let mut verdicts = Vec::new();
    if !source.may_have_value_pointers() {
        return verdicts;
    }

    let graph = analysis.graph();
    let mut pending = vec![graph.content()];
    let mut range = None;

    // Each feature knows where it is written, so its tag can be asked for a pointer.
    while let Some(term) = pending.pop() {
        pending.extend(term.children().rev().filter(|child| !child.is_atom()));
        let Term::Structure(structure) = term else {
            continue;
        };
        for feature in &structure.features {
            let Some(target) = target_of(source, feature) else {
                continue;
            };
            let range = range.get_or_insert_with(|| source.element_range(offset));
            if range.contains(&target) {
                let value = feature.value.clone();
                verdicts.push(Verdict { target, value });
            }
        }
    }
    verdicts
}

/// The element that a feature's `fVal` names by its id.
fn target_of(source: &Source, feature: &Feature) -> Option<usize> {
    let offset = source.offset_of(feature.origin)?;
    let pointer = Tags::new(source.text(), offset)
        .next()?
        .attribute("fVal")?
        .value();
    let pointer = xml::trim(&pointer);
    source.find_id_from(pointer.strip_prefix('#').unwrap_or(pointer), offset)
}

impl Chooser<'_> {
    /// The term with its readings narrowed, or `None` if it stays as it is. Inside a reading, a
    /// list is a part of that reading, and is narrowed only if it is pointed into.
    fn narrow(&self, term: &Term, is_in_reading: bool) -> Option<Term> {
        match term {
            Term::Structure(structure) => {
                let narrowed = structure
                    .map_features(|feature| deeper(|| self.narrow_feature(feature, is_in_reading)));
                narrowed.map(Term::from)
            }
            Term::All(_) => term.map_children(|part| self.narrow(part, is_in_reading)),
            Term::Collection(Organization::List, members) | Term::Alternation(members) => {
                let origins: Option<Vec<_>> = members
                    .iter()
                    .map(|member| self.origin_of(member))
                    .collect();
                let pointed_into = origins?
                    .into_iter()
                    .position(|origin| self.verdict_in(origin).is_some());
                if pointed_into.is_none() && is_in_reading {
                    return None;
                }

                let reading = members.get(pointed_into.unwrap_or(0))?;
                Some(
                    self.narrow(reading, true)
                        .unwrap_or_else(|| reading.clone()),
                )
            }
            _ => None,
        }
    }

    /// NKJP gives one reading several tags, as an alternation of symbols, and points to one.
    fn narrow_feature(&self, feature: &Feature, is_in_reading: bool) -> Option<Term> {
        if let Term::Alternation(options) | Term::Collection(Organization::List, options) =
            &feature.value
            && let Some(verdict) = self.verdict_in(feature.origin)
            && verdict.value.is_atom()
            && options.contains(&verdict.value)
        {
            return Some(verdict.value.clone());
        }
        self.narrow(&feature.value, is_in_reading)
    }

    /// Where a member is written, if it is a structure.
    fn origin_of(&self, member: &Term) -> Option<Origin> {
        Some(self.analysis.part(member).as_structure()?.origin)
    }

    /// The first verdict that points to the element at an origin, or into it.
    fn verdict_in(&self, origin: Origin) -> Option<&Verdict> {
        if self.verdicts.is_empty() {
            return None;
        }
        let range = self
            .source
            .tag_at(self.source.offset_of(origin)?)?
            .element_range();
        self.verdicts
            .iter()
            .find(|verdict| range.contains(&verdict.target))
    }
}

//! Decides whether several values together cover another, by looking for a value that escapes.
//!
//! The world is open: there is always a symbol, a feature and a type that nobody has named. The
//! covering terms have no labels. The labels of the covered one are read as copies, which can
//! only make it larger.

use super::TextMatch;
use crate::value::pairing::{has_pairing, without_common_atoms};
use crate::value::{Graph, Limit, Logic, Organization, Structure, Term};

/// Larger sets and bags are covered only member by member, by one other set or bag.
const MOST_PERMUTED: usize = 4;

/// A way to cover a tuple: for some of its positions, a term that the value there must be in.
type Row<'t> = Vec<(usize, &'t Term)>;

#[derive(Clone, Copy)]
pub(super) struct Cover<'a> {
    pub(super) logic: &'a Logic<'a>,
    pub(super) text: TextMatch,
}

impl Cover<'_> {
    /// Whether some value in `subject` is in none of the `covers`.
    pub(super) fn escapes(self, subject: Graph<'_>, covers: &[&Term]) -> Result<bool, Limit> {
        self.logic
            .descend(|| self.escapes_content(subject.with(subject.content()), covers))
    }

    pub(super) fn admits_type(self, general: &Structure, specific: &Structure) -> bool {
        match (&general.type_name, &specific.type_name) {
            (None, _) => true,
            (Some(general), specific) => specific
                .as_ref()
                .is_some_and(|it| self.logic.types.is_subtype(it, general)),
        }
    }

    fn escapes_content(self, subject: Graph<'_>, covers: &[&Term]) -> Result<bool, Limit> {
        if let Term::Alternation(cases) = subject.term {
            return any(cases.iter(), |case| {
                self.escapes(subject.with(case), covers)
            });
        }
        let mut covers: Vec<&Term> = covers
            .iter()
            .flat_map(|cover| cover.alternatives())
            .collect();
        self.logic.work(covers.len() / 4)?;
        let parts = subject.term.conjuncts();
        if covers
            .iter()
            .any(|cover| matches!(cover, Term::Any) || parts.contains(cover))
        {
            return Ok(false);
        }
        if let Some(at) = covers
            .iter()
            .position(|cover| matches!(cover, Term::Negation(_) | Term::All(_)))
        {
            let compound = covers.swap_remove(at);
            return self.logic.searching(|| match compound {
                Term::Negation(excluded) => match self.logic.meet(subject, excluded.graph())? {
                    Some(inside)
                        if self.text == TextMatch::AnyReading
                            && matches!(subject.term, Term::Text(_)) =>
                    {
                        Ok(self.escapes(inside.graph(), &covers)?
                            && self.escapes(subject, &covers)?)
                    }
                    Some(inside) => self.escapes(inside.graph(), &covers),
                    None => Ok(false),
                },
                _ => any(compound.children(), |part| {
                    self.escapes(subject, &[&covers[..], &[part]].concat())
                }),
            });
        }
        let excluded = parts
            .iter()
            .filter(|part| matches!(part, Term::Negation(_)))
            .flat_map(Term::children);
        covers.extend(
            excluded
                .flat_map(Term::alternatives)
                .filter(|it| !subject.with(it).has_labels()),
        );
        if covers.iter().any(|cover| matches!(cover, Term::Any)) {
            return Ok(false);
        }
        let mut cores = parts.iter().filter(|part| part.is_positive());
        Ok(!any(&mut cores, |core| {
            self.escapes_core(subject.with(core), &covers)
                .map(|escapes| !escapes)
        })?)
    }

    /// Here the covers are positive, or opaque and so of no help.
    fn escapes_core(self, core: Graph<'_>, covers: &[&Term]) -> Result<bool, Limit> {
        let readings = || {
            covers
                .iter()
                .flat_map(|it| {
                    if let Term::Text(text) = it {
                        Some(Term::readings(text))
                    } else {
                        None
                    }
                })
                .flatten()
        };
        match core.term {
            Term::Label(_) | Term::Alternation(_) => self.escapes(core, covers),
            _ if covers.contains(&core.term) => Ok(false),
            term if covers.is_empty() => Ok(!term.contains(&Term::is_nothing)),
            Term::Text(text) => {
                let strict = self.text == TextMatch::Strict;
                let decides =
                    |reading: Term| Ok(self.escapes_core(reading.graph(), covers)? == strict);
                Ok(any(Term::readings(text), decides)? == strict)
            }
            Term::Numeric(range) => {
                let read: Vec<_> = readings().collect();
                let numbers = covers.iter().copied().chain(&read);
                let numbers: Vec<_> = numbers.filter_map(Term::as_numeric).collect();
                Ok(!range.is_covered_by(&numbers))
            }
            Term::Structure(structure) => {
                let find = structure.finder();
                let rows = covers.iter().filter_map(|cover| match cover {
                    Term::Structure(cover) if self.admits_type(cover, structure) => cover
                        .features
                        .iter()
                        .map(|feature| Some((find(&feature.name)?, &feature.value)))
                        .collect(),
                    _ => None,
                });
                self.tuple_escapes(core, rows.collect())
            }
            Term::Collection(organization, members) => {
                let alike = covers.iter().filter_map(|cover| match cover {
                    Term::Collection(its, others)
                        if its == organization && others.len() == members.len() =>
                    {
                        Some(&others[..])
                    }
                    _ => None,
                });
                match organization {
                    Organization::List => self.tuple_escapes(
                        core,
                        alike.map(|it| it.iter().enumerate().collect()).collect(),
                    ),
                    _ => self.logic.searching(|| {
                        self.unordered_escapes(core, members, &alike.collect::<Vec<_>>())
                    }),
                }
            }
            atom => Ok(!readings().any(|reading| reading == *atom)),
        }
    }

    fn unordered_escapes(
        self,
        subject: Graph<'_>,
        members: &[Term],
        covers: &[&[Term]],
    ) -> Result<bool, Limit> {
        for cover in covers {
            let [rows, columns] = without_common_atoms(cover, members);
            let mut fits = vec![Vec::new(); rows.len()];
            for (row, &general) in rows.iter().enumerate() {
                for (column, &specific) in columns.iter().enumerate() {
                    if !self.escapes(subject.with(&members[specific]), &[&cover[general]])? {
                        fits[row].push(column);
                    }
                }
                if fits[row].is_empty() {
                    break;
                }
            }
            if has_pairing(&fits, self.logic)? {
                return Ok(false);
            }
        }
        let is_open = |member: &Term| {
            !member.is_definite()
                || member.contains(&|it| matches!(it, Term::Text(_) | Term::Label(_)))
        };
        if covers.is_empty() || members.len() > MOST_PERMUTED || !members.iter().any(is_open) {
            return Ok(true);
        }
        let mut rows = Vec::new();
        for cover in covers {
            permute(cover, &mut Vec::new(), &mut rows);
        }
        if matches!(subject.term, Term::Collection(Organization::Set, _)) {
            // A set in which two members turn out the same is no value, so it does not escape.
            let named = members
                .iter()
                .map(|member| subject.with(member).content())
                .chain(covers.iter().copied().flatten());
            let options = named
                .flat_map(Term::alternatives)
                .flat_map(|it| if let Term::Negation(it) = it { it } else { it }.alternatives());
            let atoms: indexmap::IndexSet<_> = options.filter(|it| it.is_atom()).collect();
            for (later, atom) in
                (0..members.len()).flat_map(|later| atoms.iter().map(move |atom| (later, *atom)))
            {
                rows.extend((0..later).map(|earlier| vec![(earlier, atom), (later, atom)]));
            }
        }
        self.tuple_escapes(subject, rows)
    }

    /// A tuple escapes if each row can be broken at some position, all at once.
    fn tuple_escapes(self, tuple: Graph<'_>, rows: Vec<Row<'_>>) -> Result<bool, Limit> {
        let columns: Vec<_> = tuple
            .term
            .children()
            .map(|child| tuple.with(child))
            .collect();
        let breaks = |&(at, term): &(usize, &Term)| self.escapes(columns[at], &[term]);
        if let [row] = &rows[..] {
            return any(row, breaks);
        }
        for row in &rows {
            if !any(row, breaks)? {
                return Ok(false);
            }
        }
        self.logic.searching(|| {
            let mut live = Vec::new();
            for row in rows {
                let is_disjoint = |&(at, term): &(usize, &Term)| {
                    Ok(self.logic.meet(columns[at], term.graph())?.is_none())
                };
                if !any(&row, is_disjoint)? {
                    live.push(row);
                }
            }
            self.break_rows(&columns, &live, &mut vec![Vec::new(); columns.len()])
        })
    }

    fn break_rows<'t>(
        self,
        columns: &[Graph<'_>],
        rows: &[Row<'t>],
        avoided: &mut [Vec<&'t Term>],
    ) -> Result<bool, Limit> {
        let is_broken = |row: &Row<'_>| row.iter().any(|(at, term)| avoided[*at].contains(term));
        let Some(first) = rows.iter().position(|row| !is_broken(row)) else {
            return Ok(true);
        };
        self.logic.spend(first + 1)?;
        any(&rows[first], |&(at, term)| {
            avoided[at].push(term);
            let escapes = self.escapes(columns[at], &avoided[at])?
                && self
                    .logic
                    .descend(|| self.break_rows(columns, &rows[first + 1..], avoided))?;
            avoided[at].pop();
            Ok(escapes)
        })
    }
}

fn permute<'t>(terms: &'t [Term], row: &mut Row<'t>, rows: &mut Vec<Row<'t>>) {
    let Some((first, rest)) = terms.split_first() else {
        return rows.push(row.clone());
    };
    for at in 0..terms.len() + row.len() {
        if row.iter().all(|&(taken, _)| taken != at) {
            row.push((at, first));
            permute(rest, row, rows);
            row.pop();
        }
    }
}

fn any<T>(
    items: impl IntoIterator<Item = T>,
    mut test: impl FnMut(T) -> Result<bool, Limit>,
) -> Result<bool, Limit> {
    for item in items {
        if test(item)? {
            return Ok(true);
        }
    }
    Ok(false)
}

//! Lists merge by position; sets and bags by every one-to-one pairing of their members.

use super::{Stop, Unifier};
use crate::value::pairing::{has_pairing, without_common_atoms};
use crate::value::{Limit, Logic, Organization, Step, Term, TextMatch};

impl Unifier<'_> {
    pub(super) fn merge_lists(&mut self, a: &[Term], b: &[Term]) -> Result<Term, Stop> {
        self.logic.work(a.len())?;
        let merged = a.iter().zip(b).enumerate();
        let merged = merged.map(|(at, (a, b))| {
            self.merge(a, b)
                .map_err(|stop| stop.under(|| Step::Member(at)))
        });
        Ok(Term::Collection(
            Organization::List,
            merged.collect::<Result<_, _>>()?,
        ))
    }

    pub(super) fn merge_unordered(
        &mut self,
        a: &Term,
        b: &Term,
        organization: Organization,
        [left, right]: [&[Term]; 2],
    ) -> Result<Option<Term>, Stop> {
        let logic = self.logic;
        if !self.graph(a).has_labels() && !self.graph(b).has_labels() {
            for (general, specific) in [(b, a), (a, b)] {
                if a == b || logic.subsumes(general.graph(), specific.graph(), TextMatch::Strict)? {
                    return Ok(Some(specific.clone()));
                }
            }
        }
        let [rows, columns] = without_common_atoms(left, right);
        logic.spend(rows.len() * columns.len())?;
        let mut fits = vec![Vec::new(); rows.len()];
        for (row, &mine) in rows.iter().enumerate() {
            for (column, &theirs) in columns.iter().enumerate() {
                if logic
                    .searching(|| self.fits(&left[mine], &right[theirs]))?
                    .is_some()
                {
                    fits[row].push(column);
                }
            }
        }
        if !has_pairing(&fits, logic)? {
            return Ok(None);
        }
        let mut search = Pairings {
            fits: &fits,
            row_twins: twins(left, &rows),
            column_twins: twins(right, &columns),
            taken: vec![false; columns.len()],
            partial: Vec::new(),
            found: Vec::new(),
        };
        search.extend(logic)?;
        self.merge_options(search.found.len(), |this, index| {
            logic.spend(left.len())?;
            let mut members = left.to_vec();
            for (&mine, &column) in rows.iter().zip(&search.found[index]) {
                members[mine] = this.merge(&left[mine], &right[columns[column]])?;
            }
            // A pairing that makes two members of a set the same is no pairing.
            let merged = Term::collection(organization, members);
            if merged.children().count() == left.len() {
                Ok(merged)
            } else {
                Err(this.clash(a, b))
            }
        })
    }
}

/// For each chosen member, the last one before it that is spelt the same.
fn twins(members: &[Term], chosen: &[usize]) -> Vec<Option<usize>> {
    (0..chosen.len())
        .map(|at| (0..at).rfind(|&earlier| members[chosen[earlier]] == members[chosen[at]]))
        .collect()
}

/// Lists the pairings, leaving out those that only swap members which are spelt the same.
struct Pairings<'a> {
    fits: &'a [Vec<usize>],
    row_twins: Vec<Option<usize>>,
    column_twins: Vec<Option<usize>>,
    taken: Vec<bool>,
    partial: Vec<usize>,
    found: Vec<Vec<usize>>,
}

impl Pairings<'_> {
    fn extend(&mut self, logic: &Logic<'_>) -> Result<(), Limit> {
        let row = self.partial.len();
        let Some(columns) = self.fits.get(row) else {
            self.found.push(self.partial.clone());
            return logic.spend(row);
        };
        logic.spend(columns.len())?;
        for &column in columns {
            let is_in_order = self.row_twins[row].is_none_or(|twin| self.partial[twin] < column)
                && self.column_twins[column].is_none_or(|twin| self.taken[twin]);
            if is_in_order && !self.taken[column] {
                self.taken[column] = true;
                self.partial.push(column);
                logic.descend(|| self.extend(logic))?;
                self.partial.pop();
                self.taken[column] = false;
            }
        }
        Ok(())
    }
}

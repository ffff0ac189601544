//! Pairing the members of two sets or bags one to one.

use super::{Limit, Logic, Term};

/// Whether each row can have a column of its own. `fits[row]` lists the columns that suit it.
pub(super) fn has_pairing(fits: &[Vec<usize>], logic: &Logic<'_>) -> Result<bool, Limit> {
    fn seat(
        row: usize,
        fits: &[Vec<usize>],
        owners: &mut [Option<usize>],
        asked: &mut [usize],
        round: usize,
        logic: &Logic<'_>,
    ) -> Result<bool, Limit> {
        if let Some(&free) = fits[row].iter().find(|&&column| owners[column].is_none()) {
            owners[free] = Some(row);
            return Ok(true);
        }
        logic.spend(fits[row].len())?;
        for &column in &fits[row] {
            if let Some(owner) = owners[column]
                && std::mem::replace(&mut asked[column], round) != round
                && logic.descend(|| seat(owner, fits, owners, asked, round, logic))?
            {
                owners[column] = Some(row);
                return Ok(true);
            }
        }
        Ok(false)
    }
    let (mut owners, mut asked) = (vec![None; fits.len()], vec![usize::MAX; fits.len()]);
    for row in 0..fits.len() {
        if !seat(row, fits, &mut owners, &mut asked, row, logic)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The members of two bags that are left when the atoms that both have are paired off. Any other
/// pairing of those atoms says more than this one, and so adds no alternative.
pub(super) fn without_common_atoms<'t>(a: &'t [Term], b: &'t [Term]) -> [Vec<usize>; 2] {
    let rest = |own: &'t [Term], other: &'t [Term]| {
        let mut partners = super::term::tally(other);
        let mut is_paired = |term: &Term| match partners.get_mut(term) {
            Some(count @ 1..) if term.is_atom() => {
                *count -= 1;
                true
            }
            _ => false,
        };
        (0..own.len()).filter(|&at| !is_paired(&own[at])).collect()
    };
    [rest(a, b), rest(b, a)]
}

//! Codes, severities and places: what is wrong, how badly, and where.

mod code;
mod error;
mod finding;
mod place;

pub use code::{Code, Severity};
pub use error::Error;
pub use finding::{Diagnostic, Note};
pub use place::Place;
pub(crate) use place::SourceText;

/// The candidate that `word` is most likely a slip for.
pub(crate) fn near_miss<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    // Keeps the time for many faults against a long list of candidates linear.
    const MOST_COMPARED: usize = 300;
    const LONGEST_WORD: usize = 100;
    if word.len() > LONGEST_WORD {
        return None;
    }
    let word = word.to_lowercase();
    let allowed = word.chars().count() / 3;
    candidates
        .into_iter()
        .take(MOST_COMPARED)
        .filter(|candidate| candidate.len().abs_diff(word.len()) <= 4 * allowed)
        .map(|candidate| {
            (
                strsim::osa_distance(&word, &candidate.to_lowercase()),
                candidate,
            )
        })
        .filter(|(distance, _)| *distance <= allowed)
        .min_by_key(|(distance, _)| *distance)
        .map(|(_, candidate)| candidate)
}

/// The end of a message that suggests a near miss, or nothing if there is none.
pub(crate) fn did_you_mean<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> String {
    near_miss(word, candidates).map_or_else(String::new, |near| format!("; did you mean `{near}`?"))
}

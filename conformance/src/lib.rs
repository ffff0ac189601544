//! The conformance suite of tei-fs. `docs/conformance.md` describes it.
//!
//! No expectation here comes from the library's output. Each is taken from the standard, from a
//! case file, from Jing or NLTK, or from the `oracle`, which reads XML with roxmltree alone.

mod cases;
mod check;
mod draft;
mod guidelines;
mod harness;
mod jing;
mod limits;
mod mutation;
mod nltk;
mod oracle;
mod outside;
mod real;
mod survival;
mod values;

pub use check::{Check, Verdict};

/// Every check, whether or not what it needs is there.
pub fn checks() -> Vec<Check> {
    let groups = [
        guidelines::checks,
        draft::checks,
        real::checks,
        cases::checks,
        limits::checks,
        harness::checks,
        jing::checks,
        nltk::checks,
    ];
    groups.into_iter().flat_map(|group| group()).collect()
}

//! Findings: which of them count, which are shown, and how.

mod seen;
mod snippet;
mod style;
mod tally;

pub use snippet::failure;
pub use style::{Format, Style};
pub use tally::{Report, counted};

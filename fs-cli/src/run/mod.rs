//! What every command runs on: the files that come in, and the output that goes out in order.

mod console;
mod corpus;
mod output;
mod setting;
mod sink;

use std::fmt::Display;

pub use corpus::Corpus;
pub use output::Output;
pub use setting::{Setting, declaration};
pub use sink::Sink;

/// What a command that did its job found: exit status 0 or 1.
#[derive(Clone, Copy, PartialEq)]
pub enum Answer {
    Yes,
    No,
}

/// Why work ended early.
pub enum Stop {
    /// The library could not do something.
    Failed(tei_fs::Error),
    /// The command cannot, for this reason.
    Refused(String),
    /// Standard output cannot be written.
    Output(std::io::Error),
    /// A file gave more output than may wait for its turn.
    Overflow,
}

impl Stop {
    /// For a cause that does not know which file or place it concerns.
    pub fn at(place: impl Display, cause: impl Display) -> Self {
        Self::Refused(format!("{place}: {cause}"))
    }
}

impl From<tei_fs::Error> for Stop {
    fn from(error: tei_fs::Error) -> Self {
        Self::Failed(error)
    }
}

impl From<tei_fs::value::Failure> for Stop {
    fn from(failure: tei_fs::value::Failure) -> Self {
        Self::Failed(failure.into())
    }
}

//! What the `teifs` command and the Python package share: a run over a corpus's files, the table
//! of its annotations, and the drawing of a matrix.
//!
//! It is a part of those two, and may change in any release. Programs use `tei-fs`.
//!
//! | To | Start at |
//! |---|---|
//! | make a reader from options | [`ReadOptions`] |
//! | work on many files, on threads and in order | [`Corpus`] |
//! | choose annotations | [`Selection`] |
//! | get rows and columns | [`Table`] |
//! | name each part of a value by its path | [`cells`] |
//! | draw a value | [`matrix`] |

pub mod cells;
mod concordance;
pub mod corpus;
mod error;
pub mod escape;
pub mod matrix;
mod options;
mod selection;
mod table;

pub use concordance::{Concordance, Context};
pub use corpus::{Cancellation, Corpus, Observer};
pub use error::Error;
pub use options::{Policy, Prepared, ReadOptions, declared_types};
pub use selection::{Reading, Selected, Selection};
pub use table::{Rows, Table, TableOptions, nearest_path, other_attributes};

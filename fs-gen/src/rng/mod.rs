//! RELAX NG in its XML syntax: the front end that reads it, and the writer of `iso-fs.rng`.

mod definitions;
mod names;
mod patterns;
mod write;

pub(crate) use definitions::read;
pub(crate) use patterns::{Context, PatternReader};
pub(crate) use write::write;

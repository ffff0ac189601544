//! What both front ends lower to: RELAX NG patterns, and tables for what those patterns cannot say.

mod annotate;
mod patterns;
mod prune;
mod tables;

pub(crate) use annotate::Annotations;
pub(crate) use patterns::{name_of, parts, parts_mut, references, to_name};
pub(crate) use tables::{AttributeNotes, Data, Grammar, Notes, Wildcard};

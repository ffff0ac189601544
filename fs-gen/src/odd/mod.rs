//! The ODD front end: TEI's specifications, a customization applied to them, and the result as a grammar.

mod attributes;
mod content;
mod customization;
mod lower;
mod merge;
mod select;
mod spec;

pub(crate) use customization::Customization;
pub(crate) use lower::lower;
pub(crate) use select::Selection;
pub(crate) use spec::Specs;

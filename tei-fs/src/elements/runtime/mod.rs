//! What generated code calls, here and in users' crates. It is not for use by hand.
//!
//! Generated code describes each element in a [`Declaration`]. Reading puts an element's children on
//! a stack, seats each in a slot of that declaration or among the extras, and only then moves them
//! into the struct, so that an element which turns out to be incomplete is still read only once.
#![allow(missing_docs)]

mod attributes;
mod complaints;
mod declaration;
mod document;
mod parts;
mod reader;
mod rest;
mod seating;
mod taking;
mod write;

pub use super::datatype::{
    Base, Datatype, Facet, List, Pattern, Rule, Spelling, Value, checked, collapse,
};
pub use super::tree::{AttributeRef, Children, Node, NodeRef, Parsed, Raw};
pub use crate::diagnostic::Error;
pub(crate) use complaints::quote;
pub use declaration::{
    AttributeName, Content, Declaration, Members, Names, SharedAttribute, Slot, State, Wildcard,
};
pub use document::{read_all, read_one};
pub use parts::{Borrowed, Part, Parts, Vocabulary, nth, or_default, spelling};
pub(crate) use reader::Reader;
pub use reader::Reading;
pub use rest::Rest;
pub(crate) use rest::{Bindings, Placed};
pub use write::to_xml;
pub(crate) use write::write_node;

pub const TEI: &str = "http://www.tei-c.org/ns/1.0";
pub const XML: &str = crate::xml::XML_NAMESPACE;
/// The maximum of a slot or a list that has none.
pub const MANY: usize = usize::MAX;

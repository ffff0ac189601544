//! The Rust types that the model calls for, with their names. Nothing here is a token yet.

mod attributes;
mod automaton;
mod choices;
mod datatypes;
mod layout;
pub(crate) mod names;
mod regex;
mod structs;
mod xsd;

use std::collections::BTreeMap;

pub(crate) use automaton::State;
pub(crate) use datatypes::{Datatype, Kind, ValueType};
pub(crate) use layout::Layout;
pub(crate) use names::constant_name;
pub(crate) use xsd::{Check, Facet};

use crate::grammar::Wildcard;
use crate::model::{Count, Set};
use crate::xml::QName;

pub(crate) struct Shapes {
    pub structs: BTreeMap<QName, Struct>,
    pub choices: Vec<Choice>,
    pub classes: Vec<Class>,
    pub datatypes: Vec<Datatype>,
}

/// An element.
pub(crate) struct Struct {
    pub element: QName,
    pub name: String,
    /// Its name in enums.
    pub variant: String,
    pub doc: Option<String>,
    /// The content model, for the documentation.
    pub model: String,
    pub attributes: Vec<AttributeField>,
    /// Indices into [`Shapes::classes`].
    pub classes: Vec<usize>,
    pub any_attributes: Vec<Wildcard>,
    pub exclusive: Vec<(Vec<QName>, bool)>,
    pub content: Content,
}

pub(crate) struct AttributeField {
    pub attribute: QName,
    pub name: String,
    pub doc: Option<String>,
    pub value: ValueType,
    pub required: bool,
    pub default: Option<String>,
}

/// An attribute class.
pub(crate) struct Class {
    pub ident: String,
    pub name: String,
    /// The method that gives it.
    pub accessor: String,
    pub doc: Option<String>,
    pub attributes: Vec<AttributeField>,
}

pub(crate) enum Content {
    Sequence(Vec<ChildField>),
    /// One field, of an enum with a variant for each branch. The branches' names are the variants'.
    Branches {
        field: String,
        name: String,
        branches: Vec<ChildField>,
    },
    /// One field, a `String` or a datatype's name.
    Text {
        field: String,
        datatype: Option<String>,
    },
    Ordered(ChildField, Vec<State>),
}

pub(crate) struct ChildField {
    pub name: String,
    pub members: Set,
    pub count: Count,
    pub item: Item,
    pub boxed: bool,
}

/// The type of one child.
#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Item {
    Struct(QName),
    Choice(String),
    Raw,
}

/// An enum of children.
pub(crate) struct Choice {
    pub name: String,
    pub doc: Option<String>,
    /// The model class that it is, if it is one.
    pub class: Option<String>,
    pub elements: Vec<QName>,
    /// The enum that holds all of `elements`, if they are not variants of this one.
    pub nested: Option<String>,
    pub text: bool,
    pub raw: bool,
}

impl Struct {
    /// Whether it has no content and needs no attribute, so that it says nothing but that it is there.
    pub fn is_marker(&self) -> bool {
        matches!(&self.content, Content::Sequence(fields) if fields.is_empty())
            && self.attributes.iter().all(|attribute| !attribute.required)
    }
}

impl Choice {
    /// Whether every variant is an element with a struct.
    pub fn is_pure(&self) -> bool {
        !self.text && !self.raw
    }
}

//! What a grammar says of the module, with every reference followed and every pattern in a normal form.
//!
//! Two schemas that mean the same give the same model, whichever front end read them.

mod lower;
mod particle;
mod rule;

use std::collections::BTreeMap;

pub(crate) use particle::{Count, Particle, Set};
pub(crate) use rule::Rule;

use crate::error::Place;
use crate::grammar::Wildcard;
use crate::xml::QName;

pub(crate) struct Module {
    /// Sorted by name.
    pub elements: Vec<Element>,
    /// The named choices of elements, with their descriptions.
    pub model_classes: BTreeMap<String, (Set, Option<String>)>,
    /// The descriptions of the attribute classes.
    pub class_docs: BTreeMap<String, String>,
}

pub(crate) struct Element {
    pub name: QName,
    pub place: Place,
    pub doc: Option<String>,
    /// Each names the first field not yet named that can hold the child: `(child, field)`.
    pub field_names: Vec<(String, String)>,
    pub attributes: Attributes,
    pub content: Particle,
}

#[derive(Default)]
pub(crate) struct Attributes {
    pub named: Vec<Attribute>,
    pub wildcards: Vec<Wildcard>,
    /// Sets of which at most one may be given, each with whether one must be.
    pub exclusive: Vec<(Vec<QName>, bool)>,
}

#[derive(Clone)]
pub(crate) struct Attribute {
    pub name: QName,
    pub place: Place,
    pub required: bool,
    pub rule: Rule,
    pub default: Option<String>,
    /// The outermost class that the element has it from.
    pub class: Option<String>,
    pub doc: Option<String>,
    pub value_docs: BTreeMap<String, String>,
}

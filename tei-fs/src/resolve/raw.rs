//! Reading by name, for what has no struct or no field.
//!
//! An element that lacks a required part is raw, and an attribute whose value its type cannot hold
//! is kept aside. Both are read as far as they go. A tag that has not been parsed has only names too.

use std::ops::Range;

use super::markup::{Declaration, Globals, Markup};
use super::role::Role;
use crate::elements::{NodeRef, Raw};
use crate::source::{Source, begins_markup};
use crate::value::{Organization, parse_truth};
use crate::xml::{self, Tag};

impl<'a> Markup<'a> {
    #[inline]
    pub(crate) fn of(node: NodeRef<'a>) -> Self {
        match node {
            NodeRef::Element(element) => Self::of_element(element).with_invalid_attributes(node),
            NodeRef::Raw(raw) => Self::of_raw(raw),
            _ => Self::NoElement,
        }
    }

    /// The kind of element that a tag opens, without its attributes.
    pub(crate) fn of_tag(source: &Source, tag: &Tag<'_>) -> Self {
        if !source.is_markup(tag) {
            return Self::Foreign;
        }
        Self::of_name(tag.local_name())
    }

    /// The kind of the module's element of this name, without its attributes.
    pub(crate) fn of_name(name: &str) -> Self {
        Self::named(name, |_| None)
    }

    fn of_raw(raw: &'a Raw) -> Self {
        // Inside the markup, any name in one of its namespaces is the module's.
        if !begins_markup(raw.namespace(), "fs") {
            return Self::Foreign;
        }
        Self::named(raw.name(), |name| raw.attribute(name))
    }

    /// A `max` that is no number must not pass for none, which would make the range one number.
    #[inline]
    fn with_invalid_attributes(mut self, node: NodeRef<'a>) -> Self {
        match &mut self {
            Self::Numeric {
                max: max @ None, ..
            } => *max = node.attribute("max"),
            Self::Collection(org @ None) | Self::Merge(org @ None) => {
                *org = node.attribute("org").map(organization);
            }
            _ => {}
        }
        self
    }

    fn named(name: &str, attribute: impl Fn(&str) -> Option<&'a str>) -> Self {
        let truth = |name| parse_truth(xml::trim(attribute(name)?));
        let declaration = Self::Declaration;
        match name {
            "fs" => Self::Structure {
                type_name: attribute("type"),
                feats: attribute("feats"),
            },
            "f" => Self::Feature {
                name: attribute("name"),
                pointer: attribute("fVal"),
            },
            "symbol" => Self::Symbol(attribute("value")),
            "binary" => Self::Binary(truth("value")),
            "numeric" => Self::Numeric {
                min: attribute("value"),
                max: attribute("max"),
                truncates: truth("trunc") == Some(true),
            },
            "string" => Self::String,
            "vLabel" => Self::Label(attribute("name")),
            "default" => Self::Default,
            "vColl" => Self::Collection(attribute("org").map(organization)),
            "vMerge" => Self::Merge(attribute("org").map(organization)),
            "vAlt" => Self::Alternation,
            "vNot" => Self::Negation,
            "fLib" | "fvLib" | "fsdDecl" => Self::Library,

            "fsDecl" => declaration(Declaration::Type {
                name: attribute("type"),
                base_types: attribute("baseTypes"),
            }),
            "fsdLink" => declaration(Declaration::Link {
                name: attribute("type"),
                target: attribute("target"),
            }),
            "fDecl" => declaration(Declaration::Feature {
                name: attribute("name"),
                optional: truth("optional"),
            }),
            "fsDescr" | "fDescr" => declaration(Declaration::Description),
            "vRange" => declaration(Declaration::Range),
            "vDefault" => declaration(Declaration::Default),
            "if" => declaration(Declaration::If),
            "fsConstraints" => declaration(Declaration::Constraints),
            "cond" => declaration(Declaration::Constraint { both_ways: false }),
            "bicond" => declaration(Declaration::Constraint { both_ways: true }),
            "then" | "iff" => declaration(Declaration::Separator),
            _ => Self::Foreign,
        }
    }
}

fn organization(spelling: &str) -> Organization {
    match xml::trim(spelling) {
        "set" => Organization::Set,
        "bag" => Organization::Bag,
        _ => Organization::List,
    }
}

impl<'a> Globals<'a> {
    #[inline]
    pub(crate) fn of(node: NodeRef<'a>) -> Self {
        match node {
            NodeRef::Element(element) => Self::of_element(element),
            NodeRef::Raw(raw) => Self {
                copy_of: raw.attribute("copyOf"),
                same_as: raw.attribute("sameAs"),
                n: raw.attribute("n"),
            },
            _ => Self::default(),
        }
    }
}

impl Role {
    /// The role of the element at `offset`, without parsing it.
    pub(crate) fn at(source: &Source, offset: usize) -> Self {
        match source.tag_at(offset) {
            Some(tag) => Markup::of_tag(source, &tag).role(),
            None => Self::Neither,
        }
    }
}

/// The `value` of an element whose value is broken, or that should have none.
pub(super) fn stray_value(node: NodeRef<'_>) -> Option<&str> {
    node.attribute("value")
}

/// The data category that a declaration names. Which elements have these attributes differs from
/// release to release, and the crate must build against each.
pub(crate) fn data_category(node: NodeRef<'_>) -> Option<&str> {
    let address = node.attribute("targetDatcat").or(node.attribute("datcat"));
    address.map(xml::trim)
}

/// Where the `value` of a tag is spelt, if it has no other attribute.
pub(super) fn lone_value(tag: &Tag<'_>) -> Option<Range<usize>> {
    let mut attributes = tag.attributes();
    let first = attributes.next()?;
    (first.name == "value" && attributes.next().is_none()).then_some(first.value_range)
}

/// Whether the resolver follows the pointers in an attribute of this name.
pub(crate) fn is_pointer_attribute(name: &str) -> bool {
    matches!(name, "feats" | "fVal" | "copyOf" | "sameAs")
}

/// Whether an attribute of this name is a part of its element's value.
pub(crate) fn is_value_attribute(name: &str) -> bool {
    is_pointer_attribute(name)
        || matches!(name, "type" | "name" | "value" | "max" | "trunc" | "org")
}

//! What an element contributes to a value. One that lacks a required part, and so is raw, is read
//! as far as it goes.

use std::borrow::Cow;

use crate::elements::{ElementRef, NodeRef};
use crate::source::{Source, begins_markup};
use crate::value::Organization;
use crate::xml;

#[derive(Clone, Copy)]
pub(crate) enum Markup<'a> {
    Structure {
        type_name: Option<&'a str>,
        feats: Option<&'a str>,
    },
    Feature {
        name: Option<&'a str>,
        pointer: Option<&'a str>,
    },
    Symbol(Option<&'a str>),
    Binary,
    Numeric,
    String,
    Label,
    Default,
    Collection,
    Merge,
    Alternation,
    Negation,
    /// Any other element, of the module or not.
    Other,
    /// Text, a comment or a processing instruction.
    NoElement,
}

/// What an element can be pointed to as.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Role {
    Feature,
    Value,
    Neither,
}

impl<'a> Markup<'a> {
    #[inline]
    pub(crate) fn of(node: NodeRef<'a>) -> Self {
        match node {
            NodeRef::Element(ElementRef::Fs(fs)) => Self::Structure {
                type_name: fs.type_.as_ref().map(|it| it.as_str()),
                feats: fs.feats.as_ref().map(|it| it.as_str()),
            },
            NodeRef::Element(ElementRef::F(f)) => Self::Feature {
                name: Some(f.name.as_str()),
                pointer: f.f_val.as_ref().map(|it| it.as_str()),
            },
            NodeRef::Element(ElementRef::Symbol(symbol)) => {
                Self::Symbol(Some(symbol.value.as_str()))
            }
            NodeRef::Element(ElementRef::String(_)) => Self::String,
            NodeRef::Raw(raw) if !begins_markup(raw.namespace(), "fs") => Self::Other,
            _ => node.name().map_or(Self::NoElement, |name| {
                Self::named(name, |attribute| node.attribute(attribute))
            }),
        }
    }

    fn named(name: &str, attribute: impl Fn(&str) -> Option<&'a str>) -> Self {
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
            "binary" => Self::Binary,
            "numeric" => Self::Numeric,
            "string" => Self::String,
            "vLabel" => Self::Label,
            "default" => Self::Default,
            "vColl" => Self::Collection,
            "vMerge" => Self::Merge,
            "vAlt" => Self::Alternation,
            "vNot" => Self::Negation,
            _ => Self::Other,
        }
    }

    #[inline]
    pub(crate) fn role(self) -> Role {
        match self {
            Self::Feature { .. } => Role::Feature,
            Self::Other | Self::NoElement => Role::Neither,
            _ => Role::Value,
        }
    }
}

impl Role {
    /// The role of the element at `offset`, without parsing it.
    pub(crate) fn at(source: &Source, offset: usize) -> Self {
        let tag = source.tag_at(offset).filter(|tag| source.is_markup(tag));
        tag.map_or(Self::Neither, |tag| {
            Markup::named(tag.local_name(), |_| None).role()
        })
    }
}

/// The pointer whose target's content the element takes.
#[inline]
pub(crate) fn copied(node: NodeRef<'_>) -> Option<&str> {
    let is_blank = |child: NodeRef<'_>| {
        child.name().is_none()
            && !matches!(child, NodeRef::Text(text) if !xml::trim(text).is_empty())
    };
    let is_empty = || {
        node.children().all(is_blank)
            && ["feats", "fVal", "value"]
                .iter()
                .all(|name| node.attribute(name).is_none())
    };
    node.attribute("copyOf")
        .or_else(|| node.attribute("sameAs").filter(|_| is_empty()))
        .map(xml::trim)
        .filter(|pointer| !pointer.is_empty())
}

pub(super) fn organization(node: NodeRef<'_>) -> Option<Organization> {
    match xml::trim(node.attribute("org")?) {
        "set" => Some(Organization::Set),
        "bag" => Some(Organization::Bag),
        _ => Some(Organization::List),
    }
}

/// All the text inside a node.
pub(crate) fn text_of(node: NodeRef<'_>) -> Cow<'_, str> {
    if let NodeRef::Text(text) = node {
        return Cow::Borrowed(text);
    }
    let mut whole = Cow::Borrowed("");
    for child in node.children() {
        whole += crate::stack::deeper(|| text_of(child));
    }
    whole
}

//! What each element of the module says, read from the generated structs.
//!
//! The matches here name every element and read its fields, so a TEI release that adds, drops or
//! changes one stops the build at this file. Children are always taken in document order, with
//! those that the schema has no place for, so a change of a content model needs no change here.

use std::borrow::Cow;

use smol_str::SmolStr;

use super::role::Role;
use crate::elements::{self, AttGlobal, Boolean, ElementRef, NodeRef, Org};
use crate::value::Organization;
use crate::xml;

/// A node with the attributes that bear on its meaning. A required one is `None` if the element
/// lacks it.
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
    /// `None` if it spells no truth value.
    Binary(Option<bool>),
    Numeric {
        min: Option<&'a str>,
        max: Option<&'a str>,
        truncates: bool,
    },
    String,
    Label(Option<&'a str>),
    Default,
    Collection(Option<Organization>),
    Merge(Option<Organization>),
    Alternation,
    Negation,
    /// `fLib`, `fvLib`, or the `fsdDecl` that may hold them.
    Library,
    Declaration(Declaration<'a>),
    /// An element of another vocabulary.
    Foreign,
    /// Text, a comment or a processing instruction.
    NoElement,
}

/// A part of a feature system declaration.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Declaration<'a> {
    Type {
        name: Option<&'a str>,
        base_types: Option<&'a str>,
    },
    Link {
        name: Option<&'a str>,
        target: Option<&'a str>,
    },
    Feature {
        name: Option<&'a str>,
        optional: Option<bool>,
    },
    /// `fsDescr` or `fDescr`.
    Description,
    Range,
    Default,
    If,
    Constraints,
    Constraint {
        both_ways: bool,
    },
    /// `then` or `iff`.
    Separator,
}

impl<'a> Markup<'a> {
    #[inline]
    pub(super) fn of_element(element: ElementRef<'a>) -> Self {
        match element {
            ElementRef::Fs(fs) => Self::Structure {
                type_name: fs.type_.as_ref().map(|name| name.as_str()),
                feats: fs.feats.as_ref().map(|feats| feats.as_str()),
            },
            ElementRef::F(f) => Self::Feature {
                name: Some(f.name.as_str()),
                pointer: f.f_val.as_ref().map(|pointer| pointer.as_str()),
            },
            ElementRef::Symbol(symbol) => Self::Symbol(Some(symbol.value.as_str())),
            ElementRef::Binary(binary) => Self::Binary(Some(binary.value.to_bool())),
            ElementRef::Numeric(numeric) => Self::Numeric {
                min: Some(numeric.value.as_str()),
                max: numeric.max.as_ref().map(|max| max.as_str()),
                truncates: numeric.trunc.as_ref().is_some_and(Boolean::to_bool),
            },
            ElementRef::String(_) => Self::String,
            ElementRef::VLabel(label) => Self::Label(Some(label.name.as_str())),
            ElementRef::Default(_) => Self::Default,
            ElementRef::VColl(collection) => Self::Collection(collection.org.map(organization)),
            ElementRef::VMerge(merge) => Self::Merge(merge.org.map(organization)),
            ElementRef::VAlt(_) => Self::Alternation,
            ElementRef::VNot(_) => Self::Negation,
            ElementRef::FLib(_) | ElementRef::FvLib(_) | ElementRef::FsdDecl(_) => Self::Library,

            ElementRef::FsDecl(declaration) => Self::Declaration(Declaration::Type {
                name: Some(declaration.type_.as_str()),
                base_types: declaration.base_types.as_ref().map(|bases| bases.as_str()),
            }),
            ElementRef::FsdLink(link) => Self::Declaration(Declaration::Link {
                name: Some(link.type_.as_str()),
                target: Some(link.target.as_str()),
            }),
            ElementRef::FDecl(declaration) => Self::Declaration(Declaration::Feature {
                name: Some(declaration.name.as_str()),
                optional: declaration.optional.as_ref().map(Boolean::to_bool),
            }),
            ElementRef::FsDescr(_) | ElementRef::FDescr(_) => {
                Self::Declaration(Declaration::Description)
            }
            ElementRef::VRange(_) => Self::Declaration(Declaration::Range),
            ElementRef::VDefault(_) => Self::Declaration(Declaration::Default),
            ElementRef::If(_) => Self::Declaration(Declaration::If),
            ElementRef::FsConstraints(_) => Self::Declaration(Declaration::Constraints),
            ElementRef::Cond(_) => Self::Declaration(Declaration::Constraint { both_ways: false }),
            ElementRef::Bicond(_) => Self::Declaration(Declaration::Constraint { both_ways: true }),
            ElementRef::Then(_) | ElementRef::Iff(_) => Self::Declaration(Declaration::Separator),
        }
    }

    #[inline]
    pub(crate) fn role(self) -> Role {
        match self {
            Self::Feature { .. } => Role::Feature,
            Self::Library | Self::Declaration(_) | Self::Foreign | Self::NoElement => Role::Neither,
            _ => Role::Value,
        }
    }

    /// Whether its attributes alone give it content.
    fn has_content_attribute(self) -> bool {
        matches!(
            self,
            Self::Structure { feats: Some(_), .. }
                | Self::Feature {
                    pointer: Some(_),
                    ..
                }
                | Self::Symbol(Some(_))
                | Self::Binary(Some(_))
                | Self::Numeric { min: Some(_), .. }
        )
    }
}

fn organization(org: Org) -> Organization {
    match org {
        Org::List => Organization::List,
        Org::Set => Organization::Set,
        Org::Bag => Organization::Bag,
    }
}

/// Whether the schema accepts this as the `value` of a `symbol`. The struct says which type that has.
#[inline]
pub(super) fn is_valid_symbol(value: &str) -> bool {
    value.parse().map(elements::Symbol::new).is_ok()
}

#[inline]
pub(super) fn is_valid_numeric(value: &str) -> bool {
    value.parse().map(elements::Numeric::new).is_ok()
}

#[inline]
pub(super) fn is_valid_binary(value: &str) -> bool {
    value.parse().map(elements::Binary::new).is_ok()
}

/// The global attributes that bear on an element's meaning.
#[derive(Clone, Copy, Default)]
pub(crate) struct Globals<'a> {
    pub(crate) copy_of: Option<&'a str>,
    pub(crate) same_as: Option<&'a str>,
    pub(crate) n: Option<&'a str>,
}

impl<'a> Globals<'a> {
    #[inline]
    pub(super) fn of_element(element: ElementRef<'a>) -> Self {
        macro_rules! global {
            ($($variant:ident)*) => {
                match element {
                    $(ElementRef::$variant(element) => element.global(),)*
                }
            };
        }
        let global: &AttGlobal = global!(
            Bicond Binary Cond Default F FDecl FDescr FLib Fs FsConstraints FsDecl FsDescr FsdDecl
            FsdLink FvLib If Iff Numeric String Symbol Then VAlt VColl VDefault VLabel VMerge VNot
            VRange
        );

        Self {
            copy_of: global.copy_of.as_ref().map(|pointer| pointer.as_str()),
            same_as: global.same_as.as_ref().map(|pointer| pointer.as_str()),
            n: global.n.as_ref().map(|n| n.as_str()),
        }
    }
}

/// The pointer whose target's content the element takes: its `copyOf`, or its `sameAs` if it says
/// nothing itself.
#[inline]
pub(crate) fn copied(node: NodeRef<'_>) -> Option<&str> {
    let globals = Globals::of(node);
    let pointer = match (globals.copy_of, globals.same_as) {
        (Some(pointer), _) => pointer,
        (None, Some(pointer)) if says_nothing(node) => pointer,
        _ => return None,
    };

    let pointer = xml::trim(pointer);
    (!pointer.is_empty()).then_some(pointer)
}

fn says_nothing(node: NodeRef<'_>) -> bool {
    let is_blank = |child: NodeRef<'_>| match child {
        NodeRef::Element(_) | NodeRef::Raw(_) => false,
        NodeRef::Text(text) => xml::trim(text).is_empty(),
        NodeRef::Comment(_) | NodeRef::Instruction(_) => true,
    };
    !Markup::of(node).has_content_attribute() && node.children().all(is_blank)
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

/// A value of XML Schema's type `token`: white space is trimmed and collapsed.
#[inline]
pub(super) fn token(spelling: &str) -> SmolStr {
    SmolStr::new(xml::collapse(spelling))
}

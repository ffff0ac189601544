//! The schema, as the tables that generated code fills in. An empty namespace is none.

use super::{OpenElement, Vocabulary};
use crate::elements::datatype::Field;

pub struct Declaration<E: Vocabulary> {
    pub namespace: &'static str,
    pub name: &'static str,
    /// The attributes that are fields of the struct.
    pub attributes: &'static [AttributeName],
    pub classes: &'static [&'static [SharedAttribute<E>]],
    /// Further attributes that are allowed, and kept without a field.
    pub any_attributes: &'static [Wildcard],
    /// Sets of attributes of which at most one may be given, each with whether one must be.
    pub exclusive: &'static [(&'static [AttributeName], bool)],
    pub content: Content<E>,
    /// Gives nothing if a required part is missing.
    pub read: fn(&mut OpenElement<'_, '_, E>) -> Option<E>,
}

#[derive(Clone, Copy)]
pub struct AttributeName {
    pub namespace: &'static str,
    pub name: &'static str,
    pub required: bool,
}

/// An attribute of a class, and the way to its field.
pub struct SharedAttribute<E: Vocabulary> {
    pub name: AttributeName,
    pub field: fn(&E::Shared) -> &dyn Field,
    pub field_mut: fn(&mut E::Shared) -> &mut dyn Field,
}

/// A content model, in the form that the fields of its struct have.
pub enum Content<E: Vocabulary> {
    /// Each slot in turn.
    Sequence(&'static [Slot<E>]),
    /// Exactly one of the slots.
    Choice(&'static [Slot<E>]),
    /// Text alone, of a datatype if there is one.
    Text(Option<&'static super::Datatype>),
    /// One slot, whose members must come in an order that the automaton accepts from its first state.
    Ordered(Slot<E>, &'static [State<E>]),
}

/// A field that holds children. One that admits text and has room for one child holds either text or an element.
pub struct Slot<E: Vocabulary> {
    pub members: &'static Members<E>,
    pub min: usize,
    pub max: usize,
}

pub struct State<E: Vocabulary> {
    /// The content may end here.
    pub accepts: bool,
    /// The children that may come next, each with the index of the state that they lead to.
    pub edges: &'static [(&'static Members<E>, usize)],
}

/// The children that may stand in one place.
pub struct Members<E: Vocabulary> {
    pub elements: &'static [&'static Declaration<E>],
    /// Elements of other modules, which have no struct.
    pub raw: &'static [Names],
    pub text: bool,
}

pub enum Names {
    /// A namespace, and local names separated by spaces.
    In(&'static str, &'static str),
    Any(Wildcard),
}

pub struct Wildcard {
    pub namespace: Option<&'static str>,
    pub except_namespaces: &'static [&'static str],
    pub except_names: &'static [(&'static str, &'static str)],
}

impl AttributeName {
    pub const fn optional(namespace: &'static str, name: &'static str) -> Self {
        Self {
            namespace,
            name,
            required: false,
        }
    }

    pub const fn required(namespace: &'static str, name: &'static str) -> Self {
        Self {
            namespace,
            name,
            required: true,
        }
    }

    pub(super) fn is(&self, namespace: Option<&str>, name: &str) -> bool {
        // Comparing with an empty string is a call of `memcmp`, which shows in a profile.
        let is_its_namespace = match namespace {
            Some(namespace) => self.namespace == namespace,
            None => self.namespace.is_empty(),
        };
        self.name == name && is_its_namespace
    }

    /// The name as documents usually spell it.
    pub(super) fn spelled(&self) -> String {
        match self.namespace {
            super::XML => format!("xml:{}", self.name),
            _ => self.name.to_owned(),
        }
    }
}

impl<E: Vocabulary> Declaration<E> {
    pub(super) fn shared_attributes(
        &self,
    ) -> impl Iterator<Item = &'static SharedAttribute<E>> + use<E> {
        self.classes.iter().copied().flatten()
    }

    pub(super) fn shared_attribute(
        &self,
        namespace: Option<&str>,
        name: &str,
    ) -> Option<&'static SharedAttribute<E>> {
        self.shared_attributes()
            .find(|shared| shared.name.is(namespace, name))
    }

    pub(super) fn attribute_names(&self) -> impl Iterator<Item = &'static AttributeName> + use<E> {
        self.attributes
            .iter()
            .chain(self.shared_attributes().map(|shared| &shared.name))
    }
}

impl<E: Vocabulary> Content<E> {
    #[inline]
    pub(super) fn slots(&self) -> &[Slot<E>] {
        match self {
            Content::Sequence(slots) | Content::Choice(slots) => slots,
            Content::Text(_) => &[],
            Content::Ordered(slot, _) => std::slice::from_ref(slot),
        }
    }

    /// How many fields of the struct hold children.
    #[inline]
    pub(super) fn fields(&self) -> usize {
        match self {
            Content::Sequence(slots) => slots.len(),
            _ => 1,
        }
    }

    /// Whether white space is text, and not layout.
    #[inline]
    pub(super) fn is_prose(&self) -> bool {
        matches!(self, Content::Text(_))
            || matches!(self.slots(), [slot] if slot.members.text && slot.max > 1)
    }

    /// Whether the content is either text or one element.
    #[inline]
    pub(super) fn is_text_or_element(&self) -> bool {
        matches!(self.slots(), [slot] if slot.members.text && slot.max == 1)
    }
}

impl<E: Vocabulary> Members<E> {
    #[inline]
    pub(super) fn has(&self, declaration: &Declaration<E>) -> bool {
        self.elements
            .iter()
            .any(|member| std::ptr::eq(*member, declaration))
    }

    pub(super) fn has_raw(&self, namespace: &str, name: &str) -> bool {
        self.raw.iter().any(|names| match names {
            Names::In(own, locals) => {
                *own == namespace && locals.split(' ').any(|local| local == name)
            }
            Names::Any(wildcard) => wildcard.matches(namespace, name),
        })
    }

    /// The local names, with `*` for a wildcard.
    pub(super) fn names(&self) -> impl Iterator<Item = &'static str> + Clone + use<E> {
        let lists = self.raw.iter().map(|names| match names {
            Names::In(_, locals) => *locals,
            Names::Any(_) => "*",
        });
        let raw = lists.flat_map(|list| list.split(' '));
        self.elements.iter().map(|element| element.name).chain(raw)
    }
}

impl Wildcard {
    pub(super) fn matches(&self, namespace: &str, name: &str) -> bool {
        self.namespace.is_none_or(|only| only == namespace)
            && !self.except_namespaces.contains(&namespace)
            && !self.except_names.contains(&(namespace, name))
    }
}

//! A child that has been read, and waits for its parent to be complete.

use super::{Declaration, Members, Node, TEI, Vocabulary};
use crate::xml;

pub(super) struct Child<E: Vocabulary> {
    pub node: Node<E>,
    /// Also set for an element that is kept raw because it lacks a required part.
    pub declaration: Option<&'static Declaration<E>>,
    pub offset: usize,
    pub assignment: Assignment,
}

/// Where in its parent's struct a child goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Assignment {
    /// Into the field with this index, of those that hold children.
    Field(usize),
    /// Among the extras, which keep what has no field. Every child starts so.
    Extra,
    /// An extra that stood inside a field's text, after this many bytes of it.
    ExtraInText(usize),
    /// Nowhere: it is text that has been appended to an earlier piece.
    Merged,
}

/// The namespace that a document uses in place of TEI's. It may be TEI's own, or none.
#[derive(Clone, Copy)]
pub(super) struct TeiNamespace<'a>(pub Option<&'a str>);

impl TeiNamespace<'_> {
    /// A namespace of the document as the schema knows it.
    #[inline]
    pub fn canonical(self, namespace: Option<&str>) -> &str {
        if is_same_namespace(namespace, self.0) {
            TEI
        } else {
            namespace.unwrap_or_default()
        }
    }
}

#[inline]
pub(super) fn is_same_namespace(a: Option<&str>, b: Option<&str>) -> bool {
    // Equal namespaces are nearly always the same bytes in memory.
    matches!((a, b), (Some(a), Some(b)) if std::ptr::eq(a, b)) || a == b
}

#[inline]
pub(super) fn is_blank(text: &str) -> bool {
    xml::trim(text).is_empty()
}

impl<E: Vocabulary> Child<E> {
    #[inline]
    pub fn new(node: Node<E>, declaration: Option<&'static Declaration<E>>, offset: usize) -> Self {
        Self {
            node,
            declaration,
            offset,
            assignment: Assignment::Extra,
        }
    }

    /// Text, a comment or a processing instruction.
    #[inline]
    pub fn leaf(node: Node<E>, offset: usize) -> Self {
        Self::new(node, None, offset)
    }

    #[inline]
    pub fn is_element(&self) -> bool {
        matches!(self.node, Node::Element(_) | Node::Raw(_))
    }

    /// Whether it is an element that should have a struct, but lacks a required part.
    #[inline]
    pub fn is_incomplete(&self) -> bool {
        self.declaration.is_some() && matches!(self.node, Node::Raw(_))
    }

    pub fn text(&self) -> Option<&str> {
        match &self.node {
            Node::Text(text) => Some(text),
            _ => None,
        }
    }

    /// Whether it is text, and more than white space.
    pub fn has_words(&self) -> bool {
        self.text().is_some_and(|text| !is_blank(text))
    }

    /// Whether it is one of these elements. Text never is.
    #[inline]
    pub fn is_one_of(&self, members: &Members<E>, tei: TeiNamespace<'_>) -> bool {
        match (self.declaration, &self.node) {
            (Some(declaration), _) => members.has(declaration),
            (None, Node::Raw(raw)) => members.has_raw(tei.canonical(raw.namespace()), raw.name()),
            _ => false,
        }
    }
}

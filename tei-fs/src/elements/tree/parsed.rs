//! The result of reading a document's elements.

use super::Node;
use crate::diagnostic::Diagnostic;

/// The outermost elements of a document, and what the schema finds wrong with them.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Parsed<E> {
    /// In document order. One that lacks a required part is a [`Node::Raw`].
    pub nodes: Vec<Node<E>>,
    /// In document order.
    pub diagnostics: Vec<Diagnostic>,
}

impl<E> Parsed<E> {
    /// The nodes that could be read into their structs.
    pub fn elements(&self) -> impl Iterator<Item = &E> {
        self.nodes.iter().filter_map(|node| match node {
            Node::Element(element) => Some(element),
            _ => None,
        })
    }
}

//! A parsed window.
//!
//! The nodes stand in one list, in document order. Text that reads as it is spelt, which is nearly
//! all of it, has no node: it is whatever lies between two nodes. That halves the nodes of an indented
//! file, and nothing is copied. [`Cursor`] hides all this.

mod build;
mod cursor;
mod explain;
mod lexer;
mod scope;
#[cfg(test)]
mod tests;

use std::borrow::Cow;
use std::ops::Range;

pub use cursor::{Attribute, Child, Cursor};

use crate::error::Error;
use crate::window::Window;

/// A parsed window. All offsets count bytes from the start of the document.
pub struct Tree<'a> {
    text: &'a str,
    /// The first is the root element. What stands outside that is not kept.
    nodes: Vec<Node<'a>>,
    attributes: Vec<ParsedAttribute<'a>>,
    bindings: Vec<Binding<'a>>,
}

enum Node<'a> {
    Element(Element<'a>),
    Leaf(Range<usize>, Leaf<'a>),
}

struct Element<'a> {
    /// From the `<` of its start tag to the `>` of its end tag.
    range: Range<usize>,
    /// What the window has of that between the two tags.
    content: Range<usize>,
    name: Name<'a>,
    /// Positions in the lists of the tree.
    parent: Option<usize>,
    descendants: Range<usize>,
    attributes: Range<usize>,
    declarations: Range<usize>,
    namespace: usize,
}

enum Leaf<'a> {
    /// Text with references, CDATA sections or carriage returns in it.
    Text(String),
    Comment(&'a str),
    Instruction {
        target: &'a str,
        data: &'a str,
    },
}

struct ParsedAttribute<'a> {
    start: usize,
    name: Name<'a>,
    /// A position among the bindings.
    namespace: usize,
    value: Cow<'a, str>,
}

#[derive(Clone, Copy)]
struct Name<'a> {
    /// Empty if it has none.
    prefix: &'a str,
    local: &'a str,
}

/// A prefix and its namespace. Either may be empty.
struct Binding<'a> {
    prefix: &'a str,
    namespace: Cow<'a, str>,
    /// False if the same holds outside the element that declares it.
    is_new: bool,
}

/// The positions of the two bindings that every tree begins with.
const NO_NAMESPACE: usize = 0;
const XML_BINDING: usize = 1;

/// A start tag that has just been read.
pub struct Opening<'a> {
    /// The offset of its `<`.
    pub offset: usize,
    /// How many elements are open around it.
    pub depth: usize,
    /// The element's namespace, if it is in one.
    pub namespace: Option<&'a str>,
    /// Its name without the prefix.
    pub local_name: &'a str,
}

/// Hears of each start tag. It may give the offset after the element, if it knows that this is
/// well-formed and ends within the window. The content is then not read, and the element seems empty.
pub type Shortcut<'s> = &'s mut dyn FnMut(&Opening<'_>) -> Option<usize>;

/// The text is not well-formed. The cause is brief, as it is shown only where roxmltree finds none.
struct Refusal {
    offset: usize,
    cause: &'static str,
}

impl<'a> Tree<'a> {
    /// An error has an offset in `text`.
    pub(crate) fn parse(
        text: &'a str,
        window: &Window,
        shortcut: Option<Shortcut<'_>>,
    ) -> Result<Self, Error> {
        build::build(text, window, shortcut).map_err(|Refusal { offset, cause }| {
            explain::first_fault(text, window).unwrap_or_else(|| Error::malformed(offset, cause))
        })
    }

    /// The outermost element.
    pub fn root(&self) -> Cursor<'_> {
        Cursor::first_of(self, &self.nodes).expect("a text without an element is refused")
    }
}

impl Name<'_> {
    /// Its length as it is written.
    #[inline]
    fn len(self) -> usize {
        match self.prefix.len() {
            0 => self.local.len(),
            prefix => prefix + ":".len() + self.local.len(),
        }
    }
}

#[inline]
fn unless_empty(text: &str) -> Option<&str> {
    (!text.is_empty()).then_some(text)
}

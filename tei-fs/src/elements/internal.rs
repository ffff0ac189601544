//! What the rest of this crate needs of the elements, beyond what users get.

use super::__runtime::{Reader, TEI, Value, Vocabulary, write_node};
use super::{Element, ElementRef, Node, NodeRef};
use crate::diagnostic::Note;
use crate::xml::{Cursor, Writer};

/// Reads an element. It and its descendants are the module's if they are in its namespace or in TEI's.
pub(crate) fn read(cursor: Cursor<'_>, notes: &mut Vec<Note>) -> Node {
    Reader::read(cursor, cursor.namespace(), notes)
}

#[inline]
pub(crate) fn is_module_element(local_name: &str) -> bool {
    Element::declaration(TEI, local_name).is_some()
}

/// Makes a string-like value that the schema may refuse, as reading does.
pub(crate) trait Unchecked {
    fn unchecked(spelling: &str) -> Self;
}

impl<T: Value> Unchecked for T {
    fn unchecked(spelling: &str) -> Self {
        const { assert!(T::KEEPS_INVALID, "this type holds only valid values") };
        T::from_spelling(spelling).expect("a string-like type holds any spelling")
    }
}

impl NodeRef<'_> {
    pub(crate) fn write(self, writer: &mut Writer) {
        write_node::<Element>(self, writer);
    }
}

impl ElementRef<'_> {
    pub(crate) fn write(self, writer: &mut Writer) {
        NodeRef::Element(self).write(writer);
    }
}

impl Node {
    pub(crate) fn write(&self, writer: &mut Writer) {
        self.as_ref().write(writer);
    }
}

impl Element {
    pub(crate) fn write(&self, writer: &mut Writer) {
        self.as_ref().write(writer);
    }
}

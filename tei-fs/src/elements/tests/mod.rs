mod datatypes;
mod reading;
mod recovery;
mod writing;

use super::{Element, Node, NodeRef};
use crate::Code;

const TEI: &str = "http://www.tei-c.org/ns/1.0";

/// The one outermost node of a text, and the codes found in it.
fn read(text: &str) -> (Node, Vec<Code>) {
    let mut parsed = Element::read_all(text).unwrap();
    assert_eq!(parsed.nodes.len(), 1, "{text}");
    (
        parsed.nodes.remove(0),
        parsed
            .diagnostics
            .iter()
            .map(|found| found.code())
            .collect(),
    )
}

fn valid(text: &str) -> Element {
    match read(text) {
        (Node::Element(element), codes) if codes.is_empty() => element,
        other => panic!("{text} gave {other:?}"),
    }
}

fn codes(text: &str) -> Vec<Code> {
    read(text).1
}

/// Writes with no added white space.
fn compact(node: NodeRef<'_>) -> String {
    let mut writer = crate::xml::Writer::compact();
    node.write(&mut writer);
    writer.finish().unwrap()
}

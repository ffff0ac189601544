//! A second reading of the markup, with roxmltree alone and none of the library's code.

mod bytes;
mod events;
mod reading;

use anyhow::Result;
use roxmltree::{Document, NS_XML_URI, Node, ParsingOptions};

pub(crate) use bytes::{decode, unpack};
pub(crate) use events::{events, prose};
pub(crate) use reading::Reading;

pub(crate) const TEI: &str = "http://www.tei-c.org/ns/1.0";

const GRAF: &str = "http://www.xces.org/ns/GrAF/1.0/";
const TCF: &str = "http://www.dspin.de/data/textcorpus";

/// The elements of the module, as the chapter lists them.
pub(crate) const ELEMENTS: [&str; 28] = [
    "bicond",
    "binary",
    "cond",
    "default",
    "f",
    "fDecl",
    "fDescr",
    "fLib",
    "fs",
    "fsConstraints",
    "fsDecl",
    "fsDescr",
    "fsdDecl",
    "fsdLink",
    "fvLib",
    "if",
    "iff",
    "numeric",
    "string",
    "symbol",
    "then",
    "vAlt",
    "vColl",
    "vDefault",
    "vLabel",
    "vMerge",
    "vNot",
    "vRange",
];

/// The elements that are feature values.
const VALUES: [&str; 11] = [
    "binary", "default", "fs", "numeric", "string", "symbol", "vAlt", "vColl", "vLabel", "vMerge",
    "vNot",
];

const POINTER_ATTRIBUTES: [&str; 3] = ["feats", "fVal", "copyOf"];

pub(crate) fn parse(text: &str) -> Result<Document<'_>> {
    let options = ParsingOptions {
        allow_dtd: true,
        ..ParsingOptions::default()
    };
    Ok(Document::parse_with_options(text.trim_start(), options)?)
}

pub(crate) fn name<'a>(node: Node<'a, '_>) -> &'a str {
    node.tag_name().name()
}

pub(crate) fn id<'a>(node: Node<'a, '_>) -> Option<&'a str> {
    node.attribute((NS_XML_URI, "id"))
}

pub(crate) fn line(node: Node<'_, '_>) -> u32 {
    node.document().text_pos_at(node.range().start).row
}

/// The node as it is written.
pub(crate) fn source<'input>(node: Node<'_, 'input>) -> &'input str {
    &node.document().input_text()[node.range()]
}

pub(crate) fn is_module_element(node: Node<'_, '_>) -> bool {
    matches!(
        node.tag_name().namespace(),
        None | Some("" | TEI | GRAF | TCF)
    ) && ELEMENTS.contains(&name(node))
}

pub(crate) fn is_feature_or_value(node: Node<'_, '_>) -> bool {
    name(node) == "f" || VALUES.contains(&name(node))
}

/// The nodes that are of a kind and inside no other of that kind.
pub(crate) fn topmost<'a, 'input>(
    root: Node<'a, 'input>,
    is: fn(Node<'_, '_>) -> bool,
) -> Vec<Node<'a, 'input>> {
    root.descendants()
        .filter(|node| is(*node) && !node.ancestors().skip(1).any(is))
        .collect()
}

pub(crate) fn outermost<'a, 'input>(root: Node<'a, 'input>) -> Vec<Node<'a, 'input>> {
    // Without a namespace, such common words are another vocabulary's when they stand alone.
    let is_common_word = |node: &Node<'_, '_>| {
        node.tag_name().namespace().is_none()
            && matches!(name(*node), "if" | "then" | "cond" | "default")
    };
    topmost(root, is_module_element)
        .into_iter()
        .filter(|node| !is_common_word(node))
        .collect()
}

/// Each outermost `fs`, and each `f` that is in no structure or library, in any namespace.
pub(crate) fn entries<'a, 'input>(root: Node<'a, 'input>) -> Vec<Node<'a, 'input>> {
    let is_entry = |node: &Node<'_, '_>| {
        let mut around = node
            .ancestors()
            .skip(1)
            .map(name)
            .filter(|name| ELEMENTS.contains(name));
        match name(*node) {
            "fs" => around.all(|name| matches!(name, "fvLib" | "fsdDecl")),
            "f" => around.next().is_none(),
            _ => false,
        }
    };
    root.descendants().filter(is_entry).collect()
}

/// The tokens of `feats`, `fVal` and `copyOf`, given an element's attributes by name.
pub(crate) fn pointers<'a>(
    attribute: impl Fn(&str) -> Option<&'a str>,
) -> impl Iterator<Item = &'a str> {
    POINTER_ATTRIBUTES
        .into_iter()
        .filter_map(attribute)
        .flat_map(str::split_whitespace)
}

//! One file, with its external entities, to a tree.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use roxmltree::{Document, NodeType, ParsingOptions};

use super::entities::Expanded;
use super::tree::{Element, Node, QName, Scope};
use crate::error::{Error, Result};

/// Deeper than any real schema, and shallow enough for the passes that recurse.
pub(super) const MAX_DEPTH: usize = 150;

/// Parses `text` as the content of `file`. Also gives the files of the external entities that it read.
pub(crate) fn parse_text(file: &Path, text: &str) -> Result<(Rc<Element>, Vec<PathBuf>)> {
    let source = Expanded::new(file, text)?;
    let options = ParsingOptions {
        allow_dtd: true,
        ..ParsingOptions::default()
    };
    let document = Document::parse_with_options(&source.text, options)
        .map_err(|error| malformed(&source, &error))?;
    let root = convert(document.root_element(), &source, &Scope::default(), 0)?;
    Ok((root, source.entity_files))
}

fn malformed(source: &Expanded, error: &roxmltree::Error) -> Error {
    use roxmltree::Error::{UnclosedRootNode, UnexpectedEndOfStream};
    let position = error.pos();
    let offset = match error {
        UnclosedRootNode | UnexpectedEndOfStream => source.text.trim_end().len(),
        _ => {
            let lines = source
                .text
                .split_inclusive('\n')
                .take(position.row.saturating_sub(1) as usize);
            let line_start: usize = lines.map(str::len).sum();
            let before = source.text[line_start..]
                .chars()
                .take(position.col.saturating_sub(1) as usize);
            line_start + before.map(char::len_utf8).sum::<usize>()
        }
    };
    // The parser's own position counts the lines of the entities too.
    let cause = error.to_string().replace(&format!(" at {position}"), "");
    source
        .place(offset)
        .error(format!("malformed XML: {cause}"))
}

fn convert(
    node: roxmltree::Node<'_, '_>,
    source: &Expanded,
    outer: &Scope,
    depth: usize,
) -> Result<Rc<Element>> {
    let tag = node.tag_name();
    let place = source.place(node.range().start);
    if depth > MAX_DEPTH {
        return Err(place.error(format!("elements nest more than {MAX_DEPTH} deep")));
    }
    let bindings = || {
        node.namespaces()
            .map(|bound| (bound.name().unwrap_or_default(), bound.uri()))
    };
    let scope = if bindings().eq(outer.iter().map(|(prefix, uri)| (&**prefix, &**uri))) {
        Rc::clone(outer)
    } else {
        bindings()
            .map(|(prefix, uri)| (prefix.to_owned(), uri.to_owned()))
            .collect()
    };
    let mut children = Vec::new();
    for child in node.children() {
        let text = || child.text().unwrap_or_default().to_owned();
        children.push(match (child.node_type(), child.pi()) {
            (_, Some(pi)) => Node::Instruction(
                pi.target.to_owned(),
                pi.value.unwrap_or_default().to_owned(),
            ),
            (NodeType::Element, _) => Node::Element(convert(child, source, &scope, depth + 1)?),
            (NodeType::Comment, _) => Node::Comment(text()),
            _ => Node::Text(text()),
        });
    }
    let attributes = node.attributes().map(|attribute| {
        let name = QName::new(attribute.namespace().unwrap_or_default(), attribute.name());
        (name, attribute.value().to_owned())
    });
    Ok(Rc::new(Element {
        name: QName::new(tag.namespace().unwrap_or_default(), tag.name()),
        attributes: attributes.collect(),
        children,
        place,
        scope,
    }))
}

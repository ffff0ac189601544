//! A tree back to text.

use super::ns;
use super::tree::{Element, Node, QName, Scope};

/// Escapes text for content or for an attribute value in double quotes.
pub(crate) fn escape(text: &str, in_attribute: bool) -> String {
    let mut out = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '&' => out.push_str("&amp;"),
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '\r' => out.push_str("&#13;"),
            '"' if in_attribute => out.push_str("&quot;"),
            '\n' if in_attribute => out.push_str("&#10;"),
            '\t' if in_attribute => out.push_str("&#9;"),
            _ => out.push(c),
        }
    }
    out
}

pub(crate) fn serialize(root: &Element) -> String {
    let mut out = String::new();
    write(root, &Scope::default(), &mut out);
    out
}

fn write(element: &Element, outer: &Scope, out: &mut String) {
    let tag = spell(&element.name, &element.scope, true);
    out.push_str(&format!("<{tag}"));
    for (prefix, uri) in element.scope.iter().filter(|bound| !outer.contains(bound)) {
        let colon = if prefix.is_empty() { "" } else { ":" };
        out.push_str(&format!(" xmlns{colon}{prefix}=\"{}\"", escape(uri, true)));
    }
    // An included file does not inherit the default namespace of the file that includes it.
    let has_default = |scope: &Scope| scope.iter().any(|(prefix, _)| prefix.is_empty());
    if has_default(outer) && !has_default(&element.scope) {
        out.push_str(" xmlns=\"\"");
    }
    for (name, value) in &element.attributes {
        let name = spell(name, &element.scope, false);
        out.push_str(&format!(" {name}=\"{}\"", escape(value, true)));
    }
    if element.children.is_empty() {
        return out.push_str("/>");
    }
    out.push('>');
    for child in &element.children {
        match child {
            Node::Element(child) => write(child, &element.scope, out),
            Node::Text(text) => out.push_str(&escape(text, false)),
            Node::Comment(text) => out.push_str(&format!("<!--{text}-->")),
            Node::Instruction(target, data) => out.push_str(&format!("<?{target} {data}?>")),
        }
    }
    out.push_str(&format!("</{tag}>"));
}

fn spell(name: &QName, scope: &Scope, may_use_default: bool) -> String {
    let prefixes = scope
        .iter()
        .filter(|(prefix, uri)| *uri == name.namespace && (may_use_default || !prefix.is_empty()));
    match prefixes.map(|(prefix, _)| prefix).min() {
        Some(prefix) if !prefix.is_empty() && name.namespace != ns::XML => {
            format!("{prefix}:{}", name.local)
        }
        _ => name.short(),
    }
}

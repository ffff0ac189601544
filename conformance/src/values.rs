//! Small questions about the library's values and documents.

use anyhow::{Context, Result};
use tei_fs::elements::NodeRef;
use tei_fs::value::Kind;
use tei_fs::{Code, Document, Value};

use crate::oracle;

/// The errors that a RELAX NG validator would also find.
const SCHEMA_CODES: [Code; 8] = [
    Code::DuplicateId,
    Code::UnexpectedElement,
    Code::UnexpectedText,
    Code::MissingElement,
    Code::SeveralValues,
    Code::UnknownAttribute,
    Code::MissingAttribute,
    Code::InvalidAttribute,
];

pub(crate) fn is_schema_code(code: Code) -> bool {
    SCHEMA_CODES.contains(&code)
}

pub(crate) fn schema_faults(document: &Document) -> Vec<String> {
    findings(document, is_schema_code)
}

/// The diagnostics with some codes, in full.
pub(crate) fn findings(document: &Document, is_wanted: impl Fn(Code) -> bool) -> Vec<String> {
    let faults = document
        .diagnostics()
        .iter()
        .filter(|it| is_wanted(it.code()));
    faults.map(ToString::to_string).collect()
}

pub(crate) fn value(notation: &str) -> Result<Value> {
    notation
        .parse()
        .with_context(|| format!("in the notation {notation}"))
}

/// The value of each entry. That of an `f` is a structure with this one feature.
pub(crate) fn values_of(document: &Document) -> Result<Vec<Value>> {
    let entries = document.entries().collect::<Result<Vec<_>, _>>()?;
    let whole = |entry: &tei_fs::Entry| match entry.name() {
        Some(name) => Value::structure(None, [(name, entry.value().clone())]),
        None => entry.value().clone(),
    };
    Ok(entries.iter().map(whole).collect())
}

/// The pointers in a value that lead nowhere.
pub(crate) fn unresolved(root: &Value) -> Vec<String> {
    let (mut pointers, mut seen, mut pending) = (Vec::new(), Vec::new(), vec![root.clone()]);
    while let Some(value) = pending.pop() {
        if value.identity().is_some() && seen.contains(&value.identity()) {
            continue;
        }
        seen.push(value.identity());
        match value.kind() {
            Kind::Unresolved(pointer) => pointers.push(pointer.to_owned()),
            Kind::Structure => pending.extend(value.features().map(|(_, value)| value)),
            _ => pending.extend(value.members()),
        }
    }
    pointers
}

/// Calls `visit` with each of the module's elements in a document, as the library read them.
pub(crate) fn visit_elements(document: &Document, mut visit: impl FnMut(NodeRef<'_>)) {
    for outermost in document.elements() {
        let mut pending = vec![outermost.as_ref()];
        while let Some(node) = pending.pop() {
            if node
                .name()
                .is_some_and(|name| oracle::ELEMENTS.contains(&name))
            {
                visit(node);
            }
            pending.extend(node.children());
        }
    }
}

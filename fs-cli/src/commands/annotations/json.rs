//! The format `json`.

use fs_table::{Concordance, Corpus, Selected, Selection, other_attributes};
use serde::Serialize;
use serde_json::Map;
use tei_fs::Value;

use crate::error::CommandError;
use crate::output::Output;
use crate::render::json;

#[derive(Serialize)]
struct Record<'a> {
    file: &'a str,
    line: usize,
    id: Option<&'a str>,
    element: &'a str,
    text: &'a str,
    pointer: Option<&'a str>,
    value: &'a Value,
    #[serde(skip_serializing_if = "Map::is_empty")]
    attributes: Map<String, serde_json::Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    description: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    start: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    end: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    left: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    right: Option<&'a str>,
}

/// Prints a line for each annotation, and tells whether there is one.
pub fn print(
    corpus: &Corpus,
    selection: &Selection,
    context: Option<usize>,
    output: &mut Output,
) -> Result<bool, CommandError> {
    let mut has_lines = false;
    corpus.run(
        output,
        |document, sink| {
            let concordance = context.map(|width| Concordance::new(document, width));
            selection.send_gathered(document, sink, |lines: &mut String, selected| {
                if selected.is_match {
                    lines.push_str(&line(selected, concordance.as_ref()));
                }
            })
        },
        |output, lines| {
            has_lines |= !lines.is_empty();
            output.print(lines)
        },
    )?;
    Ok(has_lines)
}

fn line(selected: &Selected, concordance: Option<&Concordance>) -> String {
    let annotation = &selected.annotation;
    let word = annotation.word();
    let attributes = other_attributes(annotation).map(|(name, text)| (name.into(), text.into()));
    let offsets = annotation.offsets();
    let context = concordance.map(|concordance| concordance.around(word));

    json::line(&Record {
        file: word.file_name(),
        line: word.line(),
        id: annotation.id(),
        element: annotation.element(),
        text: annotation.text(),
        pointer: annotation.pointer(),
        value: &selected.analysis,
        attributes: attributes.collect(),
        description: annotation.description(),
        start: offsets.as_ref().map(|offsets| offsets.start),
        end: offsets.as_ref().map(|offsets| offsets.end),
        left: context.as_ref().map(|context| context.left.as_str()),
        right: context.as_ref().map(|context| context.right.as_str()),
    })
}

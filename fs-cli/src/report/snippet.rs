//! A finding with its source line and a caret.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet, Title};
use tei_fs::{Code, Diagnostic, Error, Place, Severity};

use crate::render::visible;

pub(super) fn snippet(finding: &Diagnostic, severity: Severity, colour: bool) -> String {
    let level = if severity == Severity::Error {
        Level::ERROR
    } else {
        Level::WARNING
    };
    let renderer = if colour {
        Renderer::styled()
    } else {
        Renderer::plain()
    };
    let title = level
        .primary_title(visible(finding.message()))
        .id(finding.code().name());
    let mut text = excerpt(&renderer, title, finding.place(), AnnotationKind::Primary);
    if let Some(related) = finding.related() {
        let title = Level::NOTE.primary_title(match finding.code() {
            Code::DuplicateId | Code::DuplicateType => "the first is here",
            Code::ConstraintViolated => "the constraint is here",
            _ => "declared here",
        });
        text += &excerpt(&renderer, title, related, AnnotationKind::Context);
    }
    text + "\n"
}

/// An error that ends the command.
pub fn failure(error: &Error) -> String {
    match error.to_diagnostic() {
        Some(finding) => {
            snippet(&finding, Severity::Error, false)
                .trim_end()
                .to_owned()
                + "\n"
        }
        None => format!("error: {}\n", visible(error.message())),
    }
}

fn excerpt(renderer: &Renderer, title: Title<'_>, place: &Place, kind: AnnotationKind) -> String {
    let (before, after) = place.excerpt();
    let shown = |text: &str| visible(&text.replace('\t', " ")).into_owned();
    let (before, after) = (shown(before), shown(after));
    let span = before.len()..before.len() + extent(&after);
    let (file, line) = (visible(place.file()), place.line());
    // The renderer counts the column in the excerpt, which may have been cut or escaped.
    let [counted, actual] = [before.chars().count() + 1, place.column()]
        .map(|column| format!("{file}:{line}:{column}\n"));
    let source = Snippet::source(before + &after)
        .path(file)
        .line_start(line)
        .annotation(kind.span(span));
    renderer
        .render(&[title.element(source)])
        .replacen(&counted, &actual, 1)
        + "\n"
}

/// The length of the tag, attribute or word that the text starts with.
fn extent(text: &str) -> usize {
    let word = text
        .find(|c: char| c.is_whitespace() || "<>\"'".contains(c))
        .unwrap_or(text.len());
    let closing = match text[word..].chars().next() {
        Some('<') if word == 0 => text.find('>'),
        Some(quote @ ('"' | '\'')) if text[..word].ends_with('=') => {
            text[word + 1..].find(quote).map(|at| word + 1 + at)
        }
        _ => None,
    };
    closing.map_or(word, |at| at + 1)
}

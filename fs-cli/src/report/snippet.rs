//! A finding with its source line and a caret.

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use tei_fs::{Code, Diagnostic, Error, Place, Severity};

use crate::render::visible;

pub(super) fn snippet(finding: &Diagnostic, severity: Severity, colour: bool) -> String {
    let level = if severity == Severity::Error {
        Level::ERROR
    } else {
        Level::WARNING
    };
    let title = level
        .primary_title(visible(finding.message()))
        .id(finding.code().name());
    let mut groups = vec![excerpt(
        Group::with_title(title),
        finding.place(),
        AnnotationKind::Primary,
    )];
    if let Some(related) = finding.related() {
        let title = Level::NOTE.primary_title(match finding.code() {
            Code::DuplicateId | Code::DuplicateType => "the first is here",
            Code::ConstraintViolated => "the constraint is here",
            _ => "declared here",
        });
        groups.push(excerpt(
            Group::with_title(title),
            related,
            AnnotationKind::Context,
        ));
    }
    let renderer = if colour {
        Renderer::styled()
    } else {
        Renderer::plain()
    };
    renderer.render(&groups) + "\n\n"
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

fn excerpt<'a>(group: Group<'a>, place: &'a Place, kind: AnnotationKind) -> Group<'a> {
    let (before, after) = place.excerpt();
    let shown = |text: &str| visible(&text.replace('\t', " ")).into_owned();
    let (before, after) = (shown(before), shown(after));
    let span = before.len()..before.len() + extent(&after);
    let column = before.chars().count() + 1;
    let source: Snippet<'_, Annotation<'_>> = Snippet::source(before + &after)
        .line_start(place.line())
        .annotation(kind.span(span));
    if column == place.column() {
        return group.element(source.path(visible(place.file())));
    }
    // The column cannot be counted from a line that was cut or escaped.
    let origin = Origin::path(visible(place.file()))
        .line(place.line())
        .char_column(place.column());
    group.element(origin).element(source)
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

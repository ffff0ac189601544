//! Attribute-value matrices and annotated words as one page that loads nothing else.

use std::borrow::Cow;

use tei_fs::Value;
use tei_fs::value::Organization;

use super::escape::replace;
use super::figure::{Fence, Figure};
use super::visible;

pub const START: &str = include_str!("page.html");
pub const END: &str = "</body>\n</html>\n";

/// Browsers nest 512 elements, and each level takes up to four.
const MAX_DEPTH: usize = 100;

/// The part of the page for one file. Nothing is written for a file that adds nothing.
pub struct Section<'a> {
    file: &'a str,
    open: Option<&'static str>,
}

impl<'a> Section<'a> {
    pub fn new(file: &'a str) -> Self {
        Self { file, open: None }
    }

    /// A piece of text above its analysis. Words run in the direction of the first.
    pub fn word(&mut self, text: &str, value: &Value) -> String {
        self.enter("<div class=\"words\" dir=\"auto\">\n") + &figure(Some(text), None, value)
    }

    pub fn structure(&mut self, caption: &str, name: Option<&str>, value: &Value) -> String {
        self.enter("<div class=\"structures\">\n") + &figure(Some(caption), name, value)
    }

    pub fn end(self) -> &'static str {
        self.open.map_or("", |_| "</div>\n")
    }

    fn enter(&mut self, start_tag: &'static str) -> String {
        match self.open.replace(start_tag) {
            None => format!("<h2>{}</h2>\n{start_tag}", escape(&visible(self.file))),
            Some(open) if open != start_tag => format!("</div>\n{start_tag}"),
            Some(_) => String::new(),
        }
    }
}

/// The matrix of a value, or of the feature `name` with that value.
pub fn figure(caption: Option<&str>, name: Option<&str>, value: &Value) -> String {
    let caption =
        caption.map(|caption| format!("<figcaption>{}</figcaption>", escape(&visible(caption))));
    let matrix = draw(&Figure::of(name, value, MAX_DEPTH));
    format!(
        "<figure>{}<div class=\"value\" dir=\"ltr\">{matrix}</div></figure>\n",
        caption.unwrap_or_default()
    )
}

fn draw(figure: &Figure) -> String {
    match figure {
        Figure::Atom(text) => format!("<bdi>{}</bdi>", escape(text)),
        Figure::Tagged(number, None) => span("tag", &number.to_string()),
        Figure::Tagged(number, Some(content)) => {
            span("row", &(span("tag", &number.to_string()) + &draw(content)))
        }
        Figure::Not(excluded) => span("row", &format!("¬{}", draw(excluded))),
        Figure::Matrix { type_name, rows } => {
            let label =
                |class, text: &str| format!("<bdi class=\"{class}\">{}</bdi>", escape(text));
            let heading = type_name.iter().map(|name| label("type", name));
            let rows = rows
                .iter()
                .map(|(name, value)| label("name", name) + &draw(value));
            span("matrix", &heading.chain(rows).collect::<String>())
        }
        Figure::Group {
            fence,
            joint,
            members,
        } => {
            let pieces = members.iter().enumerate().map(|(index, member)| {
                span(
                    "member",
                    &(draw(member)
                        + if index + 1 < members.len() {
                            joint.mark()
                        } else {
                            ""
                        }),
                )
            });
            fenced(*fence, span("members", &pieces.collect::<String>()))
        }
    }
}

/// Brackets are drawn, since no glyph stretches to the height of a matrix.
fn fenced(fence: Fence, members: String) -> String {
    const BRACE: &str = "M9 0Q5 0 5 4V16Q5 20 0 20Q5 20 5 24V36Q5 40 9 40";
    let (prefix, outline) = match fence {
        Fence::None => return members,
        Fence::Parentheses => ("", "M9 0Q-5 20 9 40"),
        Fence::Collection(Organization::List) => ("", "M9 0L0 20L9 40"),
        Fence::Collection(Organization::Set) => ("", BRACE),
        Fence::Collection(Organization::Bag) => ("<i>bag</i>", BRACE),
    };
    let [open, close] = fence.marks().map(|mark| {
        span("fence", &format!(r#"<svg viewBox="0 0 9 40" preserveAspectRatio="none" aria-label="{mark}"><path d="{outline}"/></svg>"#))
    });
    span("row", &format!("{prefix}{open}{members}{close}"))
}

fn span(class: &str, html: &str) -> String {
    format!("<span class=\"{class}\">{html}</span>")
}

/// Text from files is only ever the content of an element, never an attribute's value.
fn escape(text: &str) -> Cow<'_, str> {
    let entity = |c| match c {
        '<' => "&lt;",
        '>' => "&gt;",
        _ => "&amp;",
    };
    replace(
        text,
        |c| matches!(c, '<' | '>' | '&'),
        |c| entity(c).to_owned(),
    )
}

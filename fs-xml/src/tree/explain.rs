//! Why a window is not well-formed. The tree stops at a fault, and roxmltree words it more fully.
//!
//! That parser needs a whole document. So it gets a copy of the window, with the start tags that are
//! open at its beginning put before it, and end tags for those that are open at its end put after it.

use std::ops::Range;

use crate::error::Error;
use crate::syntax::is_space;
use crate::tags::{TagKind, Tags};
use crate::window::Window;

/// The first fault, with its offset in `text`.
pub(super) fn first_fault(text: &str, window: &Window) -> Option<Error> {
    let copy = as_document(text, window);
    let error = roxmltree::Document::parse(&copy).err()?;

    let mut offset = error_offset(&copy, &error);
    for piece in window.open_before.iter().chain([&window.range]) {
        if offset < piece.len() {
            return Some(describe(&error, piece.start + offset));
        }
        offset -= piece.len();
    }
    // The supplied end tags are not in the document.
    Some(describe(&error, window.range.end))
}

/// Each piece of the copy is as long as it is in `text`.
fn as_document(text: &str, window: &Window) -> String {
    let mut copy = String::new();
    for piece in window.open_before.iter().chain([&window.range]) {
        copy.push_str(&text[piece.clone()]);
    }
    if window.range.start == 0 {
        blank_prolog(&text[window.range.clone()], &mut copy);
    }

    for open in window.open_after.iter().rev() {
        if let Some(tag) = Tags::new(text, open.start).next() {
            copy.extend(["</", tag.name(), ">"]);
        }
    }
    mask_xml_prefixes(&mut copy);
    copy
}

/// Overwrites the XML declaration and the DOCTYPE of `text` with spaces, in its copy.
/// [`crate::File`] has checked and applied them, and the parser rejects some that are lawful.
fn blank_prolog(text: &str, copy: &mut String) {
    let mut blank =
        |range: Range<usize>| copy.replace_range(range.clone(), &" ".repeat(range.len()));

    let mut tags = Tags::new(text, 0).peekable();
    if let Some(first) = tags.peek()
        && first.is_xml_declaration()
        && text[..first.start].chars().all(is_space)
    {
        blank(first.range());
    }
    if let Some(tag) = tags.find(|tag| tag.kind != TagKind::Opaque)
        && tag.kind == TagKind::Doctype
    {
        blank(tag.range());
    }
}

/// The parser knows the prefix `xml` on attributes only, so this turns `<xml:a>` into `<xml_a>`.
fn mask_xml_prefixes(copy: &mut String) {
    let tags = Tags::new(copy, 0).filter(|tag| tag.name().starts_with("xml:"));
    let colons: Vec<_> = tags
        .map(|tag| tag.name_range().start + "xml".len())
        .collect();
    for colon in colons {
        copy.replace_range(colon..=colon, "_");
    }
}

/// The byte offset of an error, which the parser gives as a row and a column.
fn error_offset(text: &str, error: &roxmltree::Error) -> usize {
    use roxmltree::Error::{UnclosedRootNode, UnexpectedEndOfStream};
    if matches!(error, UnclosedRootNode | UnexpectedEndOfStream) {
        return text.len();
    }

    let position = error.pos();
    let lines_before = text
        .split_inclusive('\n')
        .take(position.row.saturating_sub(1) as usize);
    let line_start: usize = lines_before.map(str::len).sum();
    let chars_before = text[line_start..]
        .chars()
        .take(position.col.saturating_sub(1) as usize);
    line_start + chars_before.map(char::len_utf8).sum::<usize>()
}

/// The parser's error, in words for the author of the file.
fn describe(error: &roxmltree::Error, offset: usize) -> Error {
    use roxmltree::Error as Cause;
    let malformed = |message: &str| Error::malformed(offset, message);

    match error {
        Cause::MalformedEntityReference(_) => Error::bare_ampersand().at_offset(offset),
        Cause::UnknownEntityReference(name, _) => Error::undeclared_entity(name).at_offset(offset),
        Cause::UnexpectedCloseTag(open, found, _) => {
            malformed(&format!("`</{found}>` stands where `</{open}>` is needed"))
                .with_subject(found)
        }
        Cause::UnknownNamespace(prefix, _) => {
            malformed(&format!("the prefix `{prefix}` is not declared"))
                .with_subject(prefix)
                .with_help(format!("add `xmlns:{prefix}=\"…\"`"))
        }
        Cause::UnclosedRootNode | Cause::UnexpectedEndOfStream => {
            malformed("the file ends inside an element; it may have been cut short")
        }
        Cause::NoRootNode => malformed("the file holds no XML element"),
        Cause::UnknownToken(_) => malformed(
            "text or markup stands where XML allows none, such as outside the root element",
        ),
        Cause::DtdDetected => malformed("the DOCTYPE stands twice"),
        other => {
            // The parser's own position counts from the start of the window.
            let position = format!(" at {}", other.pos());
            malformed(&other.to_string().replace(&position, ""))
        }
    }
}

//! A stretch of a document, made well-formed by repeating the tags that are open around it.

use std::ops::Range;

use super::tags::{Tags, doctype};
use super::{Cursor, is_space};
use crate::diagnostic::{Code, Note};

#[derive(Clone, Debug, Default)]
pub(crate) struct Window {
    pub(crate) range: Range<usize>,
    /// The start tags that are repeated before the range, outermost first.
    pub(crate) open_before: Vec<Range<usize>>,
    /// The start tags whose end tags are supplied after the range, outermost first.
    pub(crate) open_after: Vec<Range<usize>>,
}

/// Turns offsets in the text that the parser saw into offsets in the document.
pub(super) struct Offsets<'a> {
    window: &'a Window,
    /// Where each repeated start tag begins in the parser's text.
    tag_starts: Vec<usize>,
    prefix_length: usize,
    first: usize,
}

impl Offsets<'_> {
    #[inline]
    pub(super) fn map(&self, offset: usize) -> usize {
        match offset.checked_sub(self.prefix_length) {
            Some(distance) => self.first + distance,
            None => {
                let index = self.tag_starts.partition_point(|&start| start <= offset) - 1;
                self.window.open_before[index].start + offset - self.tag_starts[index]
            }
        }
    }
}

impl Window {
    pub(crate) fn whole(text: &str) -> Self {
        Self {
            range: 0..text.len(),
            ..Self::default()
        }
    }

    /// Parses the window and hands its root element to `visit`.
    pub(crate) fn parse<T>(
        &self,
        text: &str,
        visit: impl FnOnce(Cursor<'_>) -> T,
    ) -> Result<T, Note> {
        let (buffer, offsets) = self.assemble(text);
        match roxmltree::Document::parse(&buffer) {
            Ok(tree) => Ok(visit(Cursor::new(tree.root_element(), &offsets))),
            Err(error) => {
                let offset = offsets
                    .map(error_offset(&buffer, &error))
                    .min(self.range.end);
                Err(Note::new(offset, Code::MalformedXml, describe(&error)))
            }
        }
    }

    fn assemble(&self, text: &str) -> (String, Offsets<'_>) {
        let tags = self.open_before.iter().chain(&self.open_after);
        let mut buffer =
            String::with_capacity(self.range.len() + tags.map(|tag| tag.len() + 1).sum::<usize>());
        let mut tag_starts = Vec::with_capacity(self.open_before.len());
        for tag in &self.open_before {
            tag_starts.push(buffer.len());
            buffer.push_str(&text[tag.clone()]);
        }
        let prefix_length = buffer.len();
        let mut body = &text[self.range.clone()];
        if self.range.start == 0 {
            // XML forbids white space before the declaration, but published files have it.
            body = body.trim_start_matches(is_space);
        }
        buffer.push_str(body);
        // Entities are expanded already, and the parser rejects some lawful DOCTYPEs.
        if let Some(doctype) = (self.range.start == 0).then(|| doctype(body)).flatten() {
            buffer.replace_range(doctype.range(), &" ".repeat(doctype.range().len()));
        }
        for tag in self
            .open_after
            .iter()
            .rev()
            .filter_map(|tag| Tags::new(text, tag.start).next())
        {
            buffer.extend(["</", tag.name(), ">"]);
        }
        let first = self.range.end - body.len();
        (
            buffer,
            Offsets {
                window: self,
                tag_starts,
                prefix_length,
                first,
            },
        )
    }
}

fn error_offset(text: &str, error: &roxmltree::Error) -> usize {
    use roxmltree::Error::{UnclosedRootNode, UnexpectedEndOfStream};
    if matches!(error, UnclosedRootNode | UnexpectedEndOfStream) {
        return text.len();
    }
    let position = error.pos();
    let lines = text
        .split_inclusive('\n')
        .take(position.row.saturating_sub(1) as usize);
    let line_start: usize = lines.map(str::len).sum();
    let chars = text[line_start..]
        .chars()
        .take(position.col.saturating_sub(1) as usize);
    line_start + chars.map(char::len_utf8).sum::<usize>()
}

fn describe(error: &roxmltree::Error) -> String {
    use roxmltree::Error::*;
    match error {
        MalformedEntityReference(_) => {
            "`&` does not begin a valid reference; write `&amp;` for the character".into()
        }
        UnknownEntityReference(name, _) => format!(
            "the entity `&{name};` has no text in this file, and external DTDs and entities are never read; write the character itself"
        ),
        UnexpectedCloseTag(open, found, _) => {
            format!("`</{found}>` stands where `</{open}>` is needed")
        }
        UnknownNamespace(prefix, _) => {
            format!("the prefix `{prefix}` is not declared; add `xmlns:{prefix}=\"…\"`")
        }
        UnclosedRootNode | UnexpectedEndOfStream => {
            "the file ends inside an element; it may have been cut short".into()
        }
        NoRootNode => "the file holds no XML element".into(),
        UnknownToken(_) => {
            "text or markup stands where XML allows none, such as outside the root element".into()
        }
        DtdDetected => "the DOCTYPE is not closed, or stands twice".into(),
        // The parser's own position counts from the start of the window.
        other => other
            .to_string()
            .replace(&format!(" at {}", other.pos()), ""),
    }
}

//! Points in a stored text, and their lines and columns.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

/// The distance in bytes between the offsets whose line and column are remembered.
const MARK_SPACING: usize = 512;

/// A file's name and decoded text. Lines are counted only once a place is asked for one.
pub struct SourceText {
    name: String,
    text: Arc<String>,
    /// Where `text` begins in its file. Only that of a detached place begins later than the file.
    first_offset: usize,
    first: LineColumn,
    /// The line and column at every [`MARK_SPACING`] bytes, so that a file with many findings is
    /// counted through once, even if it is all one line.
    marks: OnceLock<Vec<LineColumn>>,
}

#[derive(Clone, Copy)]
struct LineColumn {
    line: usize,
    column: usize,
}

impl SourceText {
    /// Shared, because each place in the text keeps it.
    pub fn new(name: impl Into<String>, text: String) -> Arc<Self> {
        Arc::new(Self {
            name: name.into(),
            text: Arc::new(text),
            first_offset: 0,
            first: LineColumn { line: 1, column: 1 },
            marks: OnceLock::new(),
        })
    }

    /// The name that places print.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The whole text.
    #[inline]
    pub fn text(&self) -> &str {
        &self.text
    }

    pub(crate) fn shared_text(&self) -> Arc<String> {
        Arc::clone(&self.text)
    }

    /// The place of the character at a byte offset, or of the end if the offset is past it.
    pub fn place(self: &Arc<Self>, offset: usize) -> Place {
        Place {
            source: Arc::clone(self),
            offset: self.text.floor_char_boundary(offset),
        }
    }

    fn line_and_column(&self, offset: usize) -> LineColumn {
        let (mark, from) = self.mark_before(offset);
        self.advance(mark, from, offset)
    }

    fn line(&self, offset: usize) -> usize {
        let (mark, from) = self.mark_before(offset);
        mark.line + self.line_ends(from, offset)
    }

    /// The nearest mark, with its offset.
    fn mark_before(&self, offset: usize) -> (LineColumn, usize) {
        let marks = self.marks.get_or_init(|| self.count_marks());
        let index = offset / MARK_SPACING;
        (marks[index], index * MARK_SPACING)
    }

    /// CR LF is one line end, and is counted at its LF.
    fn line_ends(&self, from: usize, to: usize) -> usize {
        let bytes = self.text.as_bytes();
        let returns = memchr::memchr_iter(b'\r', &bytes[from..to]);
        let lone_returns = returns.filter(|at| bytes.get(from + at + 1) != Some(&b'\n'));
        memchr::memchr_iter(b'\n', &bytes[from..to]).count() + lone_returns.count()
    }

    fn count_marks(&self) -> Vec<LineColumn> {
        let mut marks = vec![self.first];
        for index in 0..self.text.len() / MARK_SPACING {
            let from = index * MARK_SPACING;
            marks.push(self.advance(marks[index], from, from + MARK_SPACING));
        }
        marks
    }

    /// The line and column at the offset `to`, given those at `from`.
    fn advance(&self, mut at: LineColumn, from: usize, to: usize) -> LineColumn {
        let bytes = self.text.as_bytes();
        at.line += self.line_ends(from, to);

        let mut line_start = from;
        let mut breaks = memchr::memrchr2_iter(b'\n', b'\r', &bytes[from..to]);
        if let Some(distance) = breaks.find(|at| !bytes[from + at..].starts_with(b"\r\n")) {
            at.column = 1;
            line_start += distance + 1;
        }

        // A mark may fall inside a character, so count the bytes that begin one.
        let begins_character = |byte: &&u8| **byte & 0xC0 != 0x80;
        let line = &bytes[line_start..to];
        at.column += line.iter().filter(begins_character).count();
        at
    }
}

/// A point in a file. It prints as `file:line:column`, and keeps the file's text in memory.
#[derive(Clone)]
pub struct Place {
    source: Arc<SourceText>,
    /// In the text of `source`.
    offset: usize,
}

impl Place {
    /// The file's name.
    pub fn file(&self) -> &str {
        &self.source.name
    }

    /// The line, from 1.
    pub fn line(&self) -> usize {
        self.line_after(0)
    }

    /// The line that many bytes further on.
    pub(crate) fn line_after(&self, bytes: usize) -> usize {
        let offset = self.offset.saturating_add(bytes);
        self.source.line(offset.min(self.source.text.len()))
    }

    /// The column in characters, from 1.
    pub fn column(&self) -> usize {
        self.source.line_and_column(self.offset).column
    }

    /// The text of the line before this place and from it on, each cut to about 200 bytes.
    pub fn excerpt(&self) -> (&str, &str) {
        const REACH: usize = 200;
        let (before, after) = self.source.text.split_at(self.offset);
        let before = &before[before.floor_char_boundary(before.len().saturating_sub(REACH))..];
        let after = &after[..after.floor_char_boundary(REACH)];
        (
            before.rsplit(['\n', '\r']).next().unwrap_or_default(),
            after.split(['\n', '\r']).next().unwrap_or_default(),
        )
    }

    /// The byte offset in the file's decoded text.
    pub fn offset(&self) -> usize {
        self.source.first_offset + self.offset
    }

    /// An equal place that keeps only its excerpt in memory, and lets the file go.
    pub fn detached(&self) -> Self {
        let (before, after) = self.excerpt();
        let here = self.source.line_and_column(self.offset);
        let excerpt = SourceText {
            name: self.file().to_owned(),
            text: Arc::new([before, after].concat()),
            first_offset: self.offset() - before.len(),
            first: LineColumn {
                line: here.line,
                column: here.column - before.chars().count(),
            },
            marks: OnceLock::new(),
        };
        Arc::new(excerpt).place(before.len())
    }

    /// The stored text from this place on.
    pub(crate) fn text_from(&self) -> &str {
        &self.source.text[self.offset..]
    }

    pub(crate) fn advanced(&self, bytes: usize) -> Self {
        self.source.place(self.offset.saturating_add(bytes))
    }
}

impl PartialEq for Place {
    fn eq(&self, other: &Self) -> bool {
        self.offset() == other.offset() && self.file() == other.file()
    }
}

impl Eq for Place {}

impl Hash for Place {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.offset(), self.file()).hash(state);
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let LineColumn { line, column } = self.source.line_and_column(self.offset);
        write!(f, "{}:{line}:{column}", self.file())
    }
}

impl fmt::Debug for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_detached_place_shows_the_same_and_lets_the_file_go() {
        let text = format!("a\r\n{}\rb\n", "ž€".repeat(150));
        let source = SourceText::new("a.xml", text.clone());
        for offset in 0..=text.len() {
            let detached = source.place(offset).detached();
            assert_eq!(Arc::strong_count(&source), 1);

            let place = source.place(offset);
            assert_eq!(detached, place);
            assert_eq!(detached.to_string(), place.to_string());
            assert_eq!(detached.excerpt(), place.excerpt());
        }
    }

    #[test]
    fn every_line_end_counts_once_and_columns_count_characters() {
        for line_end in ["\n", "\r\n", "\r"] {
            let line = format!("žába{line_end}");
            let source = SourceText::new("a.xml", line.repeat(700));
            for number in 0..700 {
                let place = source.place(number * line.len() + "žá".len());
                assert_eq!((place.line(), place.column()), (number + 1, 3));
                assert_eq!(place.excerpt(), ("žá", "ba"));
            }
        }
    }
}

use std::fmt;
use std::sync::{Arc, OnceLock};

/// The distance in bytes between the offsets whose line and column are remembered.
const MARK_SPACING: usize = 512;

/// A file's name and decoded text. Lines are counted only once a place is asked for one.
pub(crate) struct SourceText {
    name: String,
    text: String,
    marks: OnceLock<Vec<LineColumn>>,
}

#[derive(Clone, Copy)]
struct LineColumn {
    line: usize,
    column: usize,
}

impl SourceText {
    pub(crate) fn new(name: impl Into<String>, text: String) -> Arc<Self> {
        Arc::new(Self {
            name: name.into(),
            text,
            marks: OnceLock::new(),
        })
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    pub(crate) fn place(self: &Arc<Self>, offset: usize) -> Place {
        Place {
            source: Arc::clone(self),
            offset: self.text.floor_char_boundary(offset),
        }
    }

    fn locate(&self, offset: usize) -> LineColumn {
        let marks = self.marks.get_or_init(|| {
            let mut marks = vec![LineColumn { line: 1, column: 1 }];
            for index in 0..self.text.len() / MARK_SPACING {
                let from = index * MARK_SPACING;
                marks.push(self.advance(marks[index], from, from + MARK_SPACING));
            }
            marks
        });
        let index = offset / MARK_SPACING;
        self.advance(marks[index], index * MARK_SPACING, offset)
    }

    fn advance(&self, mut at: LineColumn, from: usize, to: usize) -> LineColumn {
        let bytes = self.text.as_bytes();
        let mut line_start = from;
        for end in memchr::memchr2_iter(b'\n', b'\r', &bytes[from..to]).map(|end| from + end) {
            if !bytes[end..].starts_with(b"\r\n") {
                at = LineColumn {
                    line: at.line + 1,
                    column: 1,
                };
                line_start = end + 1;
            }
        }
        at.column += bytes[line_start..to]
            .iter()
            .filter(|&&byte| byte & 0xC0 != 0x80)
            .count();
        at
    }
}

/// A point in a file. It prints as `file:line:column`.
///
/// A place keeps its file's text in memory.
#[derive(Clone)]
pub struct Place {
    source: Arc<SourceText>,
    offset: usize,
}

impl Place {
    /// The file's name, as it was given or as a pointer led to it.
    pub fn file(&self) -> &str {
        &self.source.name
    }

    /// The line, from 1.
    pub fn line(&self) -> usize {
        self.source.locate(self.offset).line
    }

    /// The column in characters, from 1.
    pub fn column(&self) -> usize {
        self.source.locate(self.offset).column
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

    pub(crate) fn offset(&self) -> usize {
        self.offset
    }
}

impl PartialEq for Place {
    fn eq(&self, other: &Self) -> bool {
        self.offset == other.offset && self.file() == other.file()
    }
}

impl Eq for Place {}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let LineColumn { line, column } = self.source.locate(self.offset);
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

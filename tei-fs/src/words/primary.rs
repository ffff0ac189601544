//! A plain text that stand-off analyses count characters in.

use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use crate::diagnostic::{Code, Error, Message};
use crate::source::Disk;
use crate::xml::{Child, File, Window};

/// The position of every so many characters is kept, so that an offset is found in constant time.
const MARK_SPACING: usize = 16;

/// What an offset counts.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Counting {
    CodePoints,
    /// As Java does: a character beyond the Basic Multilingual Plane counts twice.
    Utf16,
    /// As RFC 5147 does: CR LF counts once.
    LineEndsAsOne,
}

pub(super) struct PrimaryText {
    name: String,
    text: String,
    counting: Counting,
    /// Empty if every byte counts once.
    marks: Vec<Mark>,
    length: usize,
}

#[derive(Clone, Copy)]
struct Mark {
    offset: usize,
    byte: usize,
}

impl Counting {
    /// How much the character counts that `rest` begins with.
    fn width(self, first: char, rest: &str) -> usize {
        match self {
            Self::Utf16 => first.len_utf16(),
            Self::LineEndsAsOne if rest.starts_with("\r\n") => 0,
            _ => 1,
        }
    }

    pub(super) fn length_of(self, text: &str) -> usize {
        text.char_indices()
            .map(|(byte, c)| self.width(c, &text[byte..]))
            .sum()
    }
}

impl PrimaryText {
    pub(super) fn new(path: &Path, text: String, counting: Counting) -> Arc<Self> {
        let mut marks = Vec::new();
        let mut length = text.len();
        if !text.is_ascii() || counting == Counting::LineEndsAsOne {
            length = 0;
            for (number, (byte, c)) in text.char_indices().enumerate() {
                if number % MARK_SPACING == 0 {
                    marks.push(Mark {
                        offset: length,
                        byte,
                    });
                }
                length += counting.width(c, &text[byte..]);
            }
        }

        Arc::new(Self {
            name: path.to_string_lossy().into_owned(),
            text,
            counting,
            marks,
            length,
        })
    }

    /// Reads a file whose offsets count code points.
    pub(super) fn read(disk: &Disk, path: &Path) -> Result<Arc<Self>, Message> {
        Ok(Self::new(
            path,
            read_text(disk, path)?,
            Counting::CodePoints,
        ))
    }

    pub(super) fn text(&self) -> &str {
        &self.text
    }

    /// The bytes between two offsets.
    pub(super) fn bytes(&self, offsets: &Range<usize>) -> Result<Range<usize>, Message> {
        let Range { start, end } = *offsets;
        let cause = match (self.byte_at(start), self.byte_at(end)) {
            _ if start > end => format!("the offsets {start} to {end} end before they begin"),
            (Some(start), Some(end)) => return Ok(start..end),
            _ => format!(
                "the offsets {start} to {end} are outside `{}`, which has {} characters",
                self.name, self.length
            ),
        };
        Err(Message::new(Code::OffsetOutOfRange, cause)
            .with_help("check that this is the text that was annotated"))
    }

    fn byte_at(&self, offset: usize) -> Option<usize> {
        if offset > self.length {
            return None;
        }
        let before = match self.counting {
            Counting::CodePoints => offset.div_ceil(MARK_SPACING),
            _ => self.marks.partition_point(|mark| mark.offset < offset),
        };
        let Some(mark) = self.marks.get(before.saturating_sub(1)) else {
            return Some(offset);
        };

        let mut reached = mark.offset;
        let rest = &self.text[mark.byte..];
        for (distance, c) in rest.char_indices() {
            if reached >= offset {
                return Some(mark.byte + distance);
            }
            reached += self.counting.width(c, &rest[distance..]);
        }
        Some(self.text.len())
    }
}

/// The characters of a plain file after any byte order mark, or those of KorAP's `data.xml`.
pub(super) fn read_text(disk: &Disk, path: &Path) -> Result<String, Message> {
    let name = path.to_string_lossy();
    let bytes = disk.read(path).map_err(|error| unreadable(&error))?;

    let start = &bytes[..bytes.len().min(4096)];
    let is_xml = name.trim_end_matches(".gz").ends_with(".xml");
    if is_xml || memchr::memmem::find(start, b"<raw_text").is_some() {
        return raw_text(&name, bytes);
    }

    let (encoding, mark) =
        encoding_rs::Encoding::for_bom(&bytes).unwrap_or((encoding_rs::UTF_8, 0));
    match encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]) {
        Some(text) => Ok(text.into_owned()),
        None => {
            let cause = format!("the text `{name}` is not valid {}", encoding.name());
            Err(Message::new(Code::MissingText, cause).with_help("save it as UTF-8"))
        }
    }
}

/// The content of the `text` in a `raw_text`.
fn raw_text(name: &str, bytes: Vec<u8>) -> Result<String, Message> {
    let file = File::decode(name, bytes).map_err(|error| unreadable(&error))?;
    let text = file.parse(&Window::whole(file.text()), |root| {
        let mut elements = root.children().filter_map(|child| match child {
            Child::Element(element) => Some(element),
            _ => None,
        });
        let holder = elements.find(|element| element.local_name() == "text")?;
        let pieces = holder.children().filter_map(|child| match child {
            Child::Text { text, .. } => Some(text),
            _ => None,
        });
        (root.local_name() == "raw_text").then(|| pieces.collect())
    });

    text.map_err(|error| unreadable(&error))?.ok_or_else(|| {
        let cause = format!("`{name}` is XML, and has no `raw_text` with a `text` in it");
        Message::new(Code::MissingText, cause)
            .with_help("offsets count in a plain text, or in KorAP's `data.xml`")
    })
}

pub(super) fn unreadable(error: &Error) -> Message {
    Message {
        remedy: error.remedy().cloned(),
        ..Message::new(
            Code::MissingText,
            format!("the text cannot be read: {error}"),
        )
    }
}

/// Whether a document may name this file as its text. Were any file allowed, a document could copy
/// any file of the machine into a table.
pub(super) fn ensure_plain_text(path: &Path) -> Result<(), Message> {
    let name = path.to_string_lossy().to_lowercase();
    let name = name.trim_end_matches(".gz");
    if name.ends_with(".txt") || name.ends_with(".text") {
        return Ok(());
    }
    let cause = format!(
        "`{}` is not read as a text, because its name does not end in `.txt`",
        path.display()
    );
    Err(Message::new(Code::MissingText, cause).with_remedy(crate::diagnostic::Remedy::Text))
}

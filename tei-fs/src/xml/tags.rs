//! Finds the tags of a text without judging it. Where the text is broken it just stops, and the
//! parser says why.

use std::borrow::Cow;
use std::ops::Range;

use memchr::{memchr, memmem};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TagKind {
    Start,
    Empty,
    End,
    Doctype,
    /// A comment, a processing instruction or a CDATA section.
    Opaque,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Tag<'a> {
    text: &'a str,
    pub(crate) kind: TagKind,
    pub(crate) start: usize,
    pub(crate) end: usize,
    local_start: usize,
    name_end: usize,
    /// False only if no attribute's name starts with `xml`.
    pub(crate) may_have_xml_attributes: bool,
}

/// An attribute as it is spelt in a start tag.
#[derive(Clone, Debug)]
pub(crate) struct RawAttribute<'a> {
    pub(crate) name: &'a str,
    pub(crate) spelling: &'a str,
    pub(crate) start: usize,
    /// The place of `spelling`, inside the quotes.
    pub(crate) value_range: Range<usize>,
}

impl<'a> RawAttribute<'a> {
    pub(crate) fn value(&self) -> Cow<'a, str> {
        super::unescape(self.spelling)
    }

    pub(crate) fn name_range(&self) -> Range<usize> {
        self.start..self.start + self.name.len()
    }

    pub(crate) fn range(&self) -> Range<usize> {
        self.start..self.value_range.end + 1
    }

    /// The attribute whose name starts at or after `from`.
    pub(crate) fn at(text: &'a str, from: usize) -> Option<Self> {
        let bytes = text.as_bytes();
        let start = skip(bytes, from, |byte| byte <= b' ');
        let name_end = skip(bytes, start, |byte| {
            byte > b' ' && !matches!(byte, b'=' | b'>')
        });
        let quote = skip(bytes, name_end, |byte| byte <= b' ' || byte == b'=');
        let mark = *bytes
            .get(quote)
            .filter(|mark| matches!(mark, b'"' | b'\''))?;
        let value_range = quote + 1..quote + 1 + memchr(mark, &bytes[quote + 1..])?;
        let (name, spelling) = (&text[start..name_end], &text[value_range.clone()]);
        Some(Self {
            name,
            spelling,
            start,
            value_range,
        })
    }
}

impl<'a> Tag<'a> {
    pub(crate) fn range(&self) -> Range<usize> {
        self.start..self.end
    }

    pub(crate) fn opens(&self) -> bool {
        matches!(self.kind, TagKind::Start | TagKind::Empty)
    }

    pub(crate) fn name_range(&self) -> Range<usize> {
        match self.kind {
            TagKind::End => self.start + 2..skip(self.text.as_bytes(), self.start + 2, in_name),
            _ => self.start + 1..self.name_end,
        }
    }

    /// The name with its prefix.
    pub(crate) fn name(&self) -> &'a str {
        &self.text[self.name_range()]
    }

    /// The local name of a tag that opens an element.
    #[inline]
    pub(crate) fn local_name(&self) -> &'a str {
        &self.text[self.local_start..self.name_end]
    }

    /// The prefix of a tag that opens an element.
    pub(crate) fn prefix(&self) -> Option<&'a str> {
        (self.local_start > self.start + 1)
            .then(|| &self.text[self.start + 1..self.local_start - 1])
    }

    pub(crate) fn attributes(&self) -> impl Iterator<Item = RawAttribute<'a>> + use<'a> {
        let text = &self.text[..self.end];
        std::iter::successors(RawAttribute::at(text, self.name_end), move |last| {
            RawAttribute::at(text, last.range().end)
        })
    }

    pub(crate) fn attribute(&self, name: &str) -> Option<RawAttribute<'a>> {
        self.attributes().find(|attribute| attribute.name == name)
    }

    /// The tag that closes the element which this one opens: itself, if it is empty.
    pub(crate) fn closing(&self) -> Option<Tag<'a>> {
        let mut depth = 0_usize;
        Tags::new(self.text, self.start).find(|tag| {
            match tag.kind {
                TagKind::Start => depth += 1,
                TagKind::End => depth = depth.saturating_sub(1),
                _ => {}
            }
            depth == 0
        })
    }

    /// The tags that open the elements directly inside the one that this tag opens.
    pub(crate) fn children(&self) -> impl Iterator<Item = Tag<'a>> + use<'a> {
        let text = self.text;
        let at = move |from| {
            Tags::new(text, from)
                .find(|tag| tag.kind != TagKind::Opaque)
                .filter(Tag::opens)
        };
        let first = (self.kind == TagKind::Start)
            .then(|| at(self.end))
            .flatten();
        std::iter::successors(first, move |last| at(last.element_range().end))
    }

    /// The whole element that this tag opens. An unclosed one runs to the end of the text.
    pub(crate) fn element_range(&self) -> Range<usize> {
        self.start
            ..self
                .closing()
                .map_or(self.text.len(), |closing| closing.end)
    }
}

pub(crate) struct Tags<'a> {
    text: &'a str,
    position: usize,
}

impl<'a> Tags<'a> {
    pub(crate) fn new(text: &'a str, position: usize) -> Self {
        Self { text, position }
    }

    #[inline]
    fn opening(&self, tag: &mut Tag<'a>) -> Option<usize> {
        let bytes = self.text.as_bytes();
        let mut at = tag.start + 1;
        while in_name(*bytes.get(at)?) {
            if bytes[at] == b':' {
                tag.local_start = at + 1;
            }
            at += 1;
        }
        tag.name_end = at;
        loop {
            match *bytes.get(at)? {
                b'>' => break,
                mark @ (b'"' | b'\'') => at += 1 + find_near(bytes, at + 1, mark)?,
                b'x' => tag.may_have_xml_attributes = true,
                _ => {}
            }
            at += 1;
        }
        tag.kind = if bytes[at - 1] == b'/' {
            TagKind::Empty
        } else {
            TagKind::Start
        };
        Some(at + 1)
    }
}

impl<'a> Iterator for Tags<'a> {
    type Item = Tag<'a>;

    #[inline]
    fn next(&mut self) -> Option<Tag<'a>> {
        let bytes = self.text.as_bytes();
        let start = self.position + find_near(bytes, self.position, b'<')?;
        let mut tag = Tag {
            text: self.text,
            kind: TagKind::Opaque,
            start,
            end: start,
            local_start: start + 1,
            name_end: start + 1,
            may_have_xml_attributes: false,
        };
        tag.end = match *bytes.get(start + 1)? {
            b'/' => {
                tag.kind = TagKind::End;
                start + find_near(bytes, start, b'>')? + 1
            }
            b'?' => after(bytes, start + 2, b"?>")?,
            b'!' if bytes[start..].starts_with(b"<!--") => after(bytes, start + 4, b"-->")?,
            b'!' if bytes[start..].starts_with(b"<![CDATA[") => after(bytes, start, b"]]>")?,
            b'!' if bytes[start..].starts_with(b"<!DOCTYPE") => {
                tag.kind = TagKind::Doctype;
                scan_doctype(bytes, start, |_| {})?
            }
            b'!' => return None,
            _ => self.opening(&mut tag)?,
        };
        self.position = tag.end;
        Some(tag)
    }
}

/// The DOCTYPE, if one stands before the first element.
pub(super) fn doctype(text: &str) -> Option<Tag<'_>> {
    Tags::new(text, 0)
        .find(|tag| tag.kind != TagKind::Opaque)
        .filter(|tag| tag.kind == TagKind::Doctype)
}

/// Finds the end of the DOCTYPE at `start`, and tells where each declaration in it begins.
pub(super) fn scan_doctype(
    bytes: &[u8],
    start: usize,
    mut declaration: impl FnMut(usize),
) -> Option<usize> {
    let (mut at, mut in_subset) = (start + 1, false);
    loop {
        at = match &bytes[at..] {
            [] => return None,
            [b'>', ..] if !in_subset => return Some(at + 1),
            [mark @ (b'"' | b'\''), ..] => after(bytes, at + 1, &[*mark])?,
            [b'<', b'!', b'-', b'-', ..] => after(bytes, at + 4, b"-->")?,
            [b'<', b'?', ..] => after(bytes, at + 2, b"?>")?,
            [byte, ..] => {
                match byte {
                    b'[' | b']' => in_subset = *byte == b'[',
                    b'<' => declaration(at),
                    _ => {}
                }
                at + 1
            }
        };
    }
}

#[inline]
fn in_name(byte: u8) -> bool {
    byte > b' ' && !matches!(byte, b'>' | b'/')
}

#[inline]
fn skip(bytes: &[u8], from: usize, passes: impl Fn(u8) -> bool) -> usize {
    from + bytes[from..]
        .iter()
        .take_while(|&&byte| passes(byte))
        .count()
}

/// The distance from `from` to `wanted`. It is mostly a few bytes, too few to pay for `memchr`.
#[inline]
fn find_near(bytes: &[u8], from: usize, wanted: u8) -> Option<usize> {
    const ONES: u128 = u128::MAX / 0xFF;
    let rest = &bytes[from..];
    let Some(head) = rest.first_chunk::<16>() else {
        return memchr(wanted, rest);
    };
    let differences = u128::from_le_bytes(*head) ^ (ONES * u128::from(wanted));
    match differences.wrapping_sub(ONES) & !differences & (ONES << 7) {
        0 => memchr(wanted, &rest[16..]).map(|at| at + 16),
        matches => Some(matches.trailing_zeros() as usize / 8),
    }
}

fn after(bytes: &[u8], from: usize, needle: &[u8]) -> Option<usize> {
    Some(from + memmem::find(&bytes[from..], needle)? + needle.len())
}

//! Finds the tags of a text without judging it. Where the text is broken it just stops, and the
//! parser says why.

use std::borrow::Cow;
use std::ops::Range;

use memchr::{memchr, memmem};

use crate::syntax::{attribute_value, is_space, normalize_line_ends};

/// What stands between a `<` and its `>`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TagKind {
    /// `<a>`
    Start,
    /// `<a/>`
    Empty,
    /// `</a>`
    End,
    /// `<!DOCTYPE a>`, with its internal subset.
    Doctype,
    /// A comment, a processing instruction or a CDATA section.
    Opaque,
}

/// One tag of a text. All its offsets count bytes from the start of that text.
#[derive(Clone, Copy, Debug)]
pub struct Tag<'a> {
    text: &'a str,
    /// What sort of tag it is.
    pub kind: TagKind,
    /// The offset of the `<`.
    pub start: usize,
    /// The offset after the `>`.
    pub end: usize,
    local_start: usize,
    name_end: usize,
    /// False only if no attribute's name starts with `xml`.
    pub may_have_xml_attributes: bool,
}

/// An attribute as it is spelt in a start tag.
#[derive(Clone, Debug)]
pub struct RawAttribute<'a> {
    /// The name with its prefix.
    pub name: &'a str,
    /// The text between the quotes.
    pub spelling: &'a str,
    /// The offset of the name.
    pub start: usize,
    /// Where `spelling` stands.
    pub value_range: Range<usize>,
}

impl<'a> RawAttribute<'a> {
    /// The value, as a parser reports it.
    #[inline]
    pub fn value(&self) -> Cow<'a, str> {
        attribute_value(self.spelling)
    }

    /// Where the name stands.
    #[inline]
    pub fn name_range(&self) -> Range<usize> {
        self.start..self.start + self.name.len()
    }

    /// From the name to the closing quote.
    #[inline]
    pub fn range(&self) -> Range<usize> {
        self.start..self.value_range.end + 1
    }

    /// The attribute whose name starts at `from`, or after the white space there.
    #[inline]
    pub fn at(text: &'a str, from: usize) -> Option<Self> {
        let bytes = text.as_bytes();
        let start = skip(bytes, from, |byte| byte <= b' ');
        let name_end = skip(bytes, start, |byte| {
            byte > b' ' && !matches!(byte, b'=' | b'>')
        });

        let opening_quote = skip(bytes, name_end, |byte| byte <= b' ' || byte == b'=');
        let quote @ (b'"' | b'\'') = *bytes.get(opening_quote)? else {
            return None;
        };
        let value_range = opening_quote + 1..find_near(bytes, opening_quote + 1, quote)?;

        Some(Self {
            name: &text[start..name_end],
            spelling: &text[value_range.clone()],
            start,
            value_range,
        })
    }
}

impl<'a> Tag<'a> {
    /// The same offsets in another text. With an empty one, a tag can be kept without a borrow, and
    /// be given its own text back later.
    #[inline]
    pub fn with_text<'t>(self, text: &'t str) -> Tag<'t> {
        Tag {
            text,
            kind: self.kind,
            start: self.start,
            end: self.end,
            local_start: self.local_start,
            name_end: self.name_end,
            may_have_xml_attributes: self.may_have_xml_attributes,
        }
    }

    /// From the `<` to the `>`.
    #[inline]
    pub fn range(&self) -> Range<usize> {
        self.start..self.end
    }

    /// Whether it is a start tag or an empty-element tag.
    #[inline]
    pub fn opens(&self) -> bool {
        matches!(self.kind, TagKind::Start | TagKind::Empty)
    }

    /// Where the name stands, with its prefix.
    #[inline]
    pub fn name_range(&self) -> Range<usize> {
        match self.kind {
            TagKind::End => self.start + 2..skip(self.text.as_bytes(), self.start + 2, in_name),
            _ => self.start + 1..self.name_end,
        }
    }

    /// The name with its prefix.
    #[inline]
    pub fn name(&self) -> &'a str {
        &self.text[self.name_range()]
    }

    /// The local name of a tag that opens an element.
    #[inline]
    pub fn local_name(&self) -> &'a str {
        &self.text[self.local_start..self.name_end]
    }

    /// The prefix of a tag that opens an element.
    #[inline]
    pub fn prefix(&self) -> Option<&'a str> {
        let name_start = self.start + 1;
        (self.local_start > name_start).then(|| &self.text[name_start..self.local_start - 1])
    }

    /// The attributes of a tag that opens an element, namespace declarations among them.
    #[inline]
    pub fn attributes(&self) -> impl Iterator<Item = RawAttribute<'a>> + use<'a> {
        let text = &self.text[..self.end];
        let mut position = self.name_end;
        std::iter::from_fn(move || {
            let attribute = RawAttribute::at(text, position)?;
            position = attribute.range().end;
            Some(attribute)
        })
    }

    /// The attribute that is spelt with this name, prefix and all.
    #[inline]
    pub fn attribute(&self, name: &str) -> Option<RawAttribute<'a>> {
        self.attributes().find(|attribute| attribute.name == name)
    }

    /// Whether it is the `<?xml …?>` that a file may begin with.
    pub fn is_xml_declaration(&self) -> bool {
        let rest = self.text[self.range()].strip_prefix("<?xml");
        rest.is_some_and(|rest| rest.starts_with(is_space))
    }

    /// The characters of a CDATA section, with line ends normalized. Other tags have none.
    pub fn cdata(&self) -> Option<Cow<'a, str>> {
        let content = self.text[self.range()].strip_prefix("<![CDATA[")?;
        Some(normalize_line_ends(content.strip_suffix("]]>")?))
    }

    /// The tag that closes the element which this one opens: itself, if it is empty.
    pub fn closing(&self) -> Option<Tag<'a>> {
        if self.kind != TagKind::Start {
            return Some(*self);
        }

        let mut depth = 1_usize;
        for tag in Tags::new(self.text, self.end) {
            match tag.kind {
                TagKind::Start => depth += 1,
                TagKind::End if depth == 1 => return Some(tag),
                TagKind::End => depth -= 1,
                _ => {}
            }
        }
        None
    }

    /// The tags that open the elements directly inside the one that this tag opens.
    pub fn children(&self) -> impl Iterator<Item = Tag<'a>> + use<'a> {
        let text = self.text;
        // The next tag is either a child's, or the end tag of the parent.
        let child_from = move |position| {
            Tags::new(text, position)
                .find(|tag| tag.kind != TagKind::Opaque)
                .filter(Tag::opens)
        };

        // A child's end is sought only when the next child is asked for, since that scans it whole.
        let mut first = (self.kind == TagKind::Start).then_some(self.end);
        let mut last: Option<Tag<'a>> = None;
        std::iter::from_fn(move || {
            let position = first.take().or_else(|| Some(last?.element_range().end))?;
            last = child_from(position);
            last
        })
    }

    /// The whole element that this tag opens. An unclosed one runs to the end of the text.
    pub fn element_range(&self) -> Range<usize> {
        match self.closing() {
            Some(closing) => self.start..closing.end,
            None => self.start..self.text.len(),
        }
    }
}

/// The tags of a text, in order.
#[derive(Clone)]
pub struct Tags<'a> {
    text: &'a str,
    position: usize,
}

impl<'a> Tags<'a> {
    /// Starts at `position`, which must not be inside a tag.
    #[inline]
    pub fn new(text: &'a str, position: usize) -> Self {
        Self { text, position }
    }

    /// The first start tag at which more than `limit` elements are open.
    pub fn first_deeper_than(self, limit: usize) -> Option<Tag<'a>> {
        let mut depth = 0_usize;
        for tag in self {
            match tag.kind {
                TagKind::Start => depth += 1,
                TagKind::End => depth = depth.saturating_sub(1),
                _ => {}
            }
            if depth > limit {
                return Some(tag);
            }
        }
        None
    }

    /// Fills in a tag that opens an element, and gives the offset after it.
    #[inline(always)]
    fn scan_opening(&self, tag: &mut Tag<'a>) -> Option<usize> {
        let bytes = self.text.as_bytes();

        let mut at = skip_name_part(bytes, tag.start + 1);
        while bytes.get(at) == Some(&b':') {
            tag.local_start = at + 1;
            at = skip_name_part(bytes, at + 1);
        }
        tag.name_end = at;

        // A `>` may stand in a value, so each value is skipped whole.
        loop {
            at = skip(bytes, at, |byte| !STOPS_IN_TAG[usize::from(byte)]);
            match *bytes.get(at)? {
                b'>' => break,
                b'x' => tag.may_have_xml_attributes = true,
                quote => at = find_near(bytes, at + 1, quote)?,
            }
            at += 1;
        }

        tag.kind = match bytes[at - 1] {
            b'/' => TagKind::Empty,
            _ => TagKind::Start,
        };
        Some(at + 1)
    }
}

impl<'a> Iterator for Tags<'a> {
    type Item = Tag<'a>;

    // Inlined, a loop over the tags keeps each in registers, and drops the fields that it ignores.
    #[inline(always)]
    fn next(&mut self) -> Option<Tag<'a>> {
        let bytes = self.text.as_bytes();
        let start = find_near(bytes, self.position, b'<')?;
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
                find_near(bytes, start, b'>')? + 1
            }
            b'?' => after(bytes, start + 2, b"?>")?,
            b'!' if bytes[start..].starts_with(b"<!--") => after(bytes, start + 4, b"-->")?,
            b'!' if bytes[start..].starts_with(b"<![CDATA[") => after(bytes, start, b"]]>")?,
            b'!' if bytes[start..].starts_with(b"<!DOCTYPE") => {
                tag.kind = TagKind::Doctype;
                after_doctype(bytes, start)?
            }
            b'!' => return None,
            _ => self.scan_opening(&mut tag)?,
        };
        self.position = tag.end;
        Some(tag)
    }
}

/// The offset after the DOCTYPE at `start`.
fn after_doctype(bytes: &[u8], start: usize) -> Option<usize> {
    let mut at = start + 1;
    let mut in_subset = false;
    loop {
        at = match &bytes[at..] {
            [] => return None,
            [b'>', ..] if !in_subset => return Some(at + 1),
            [quote @ (b'"' | b'\''), ..] => after(bytes, at + 1, &[*quote])?,
            [b'<', b'!', b'-', b'-', ..] => after(bytes, at + 4, b"-->")?,
            [b'<', b'?', ..] => after(bytes, at + 2, b"?>")?,
            [bracket @ (b'[' | b']'), ..] => {
                in_subset = *bracket == b'[';
                at + 1
            }
            _ => at + 1,
        };
    }
}

/// The bytes that the scan of a start tag must look at. A table takes one step for any of them.
const STOPS_IN_TAG: [bool; 256] = byte_set(b">\"'x");
const ENDS_NAME_PART: [bool; 256] = byte_set(b" \t\n\r>/:");

pub(crate) const fn byte_set(members: &[u8]) -> [bool; 256] {
    let mut set = [false; 256];
    let mut index = 0;
    while index < members.len() {
        set[members[index] as usize] = true;
        index += 1;
    }
    set
}

/// The offset after the prefix or the local name at `from`.
#[inline]
fn skip_name_part(bytes: &[u8], from: usize) -> usize {
    skip(bytes, from, |byte| !ENDS_NAME_PART[usize::from(byte)])
}

#[inline]
fn in_name(byte: u8) -> bool {
    byte > b' ' && !matches!(byte, b'>' | b'/')
}

/// The offset of the first byte from `from` on that does not pass.
#[inline]
pub(crate) fn skip(bytes: &[u8], from: usize, passes: impl Fn(u8) -> bool) -> usize {
    let mut at = from;
    while at < bytes.len() && passes(bytes[at]) {
        at += 1;
    }
    at
}

/// The offset of the next `wanted` byte, from `from` on.
///
/// In markup it is mostly a few bytes away, too few to pay for a call of `memchr`. So the first 16
/// bytes are compared at once, as the 16 lanes of one `u128`.
#[inline(always)]
pub(crate) fn find_near(bytes: &[u8], from: usize, wanted: u8) -> Option<usize> {
    const LANES: usize = 16;
    const LOW_BITS: u128 = u128::from_le_bytes([0x01; LANES]);
    const HIGH_BITS: u128 = u128::from_le_bytes([0x80; LANES]);

    let rest = &bytes[from..];
    let Some(head) = rest.first_chunk::<LANES>() else {
        return Some(from + memchr(wanted, rest)?);
    };

    // XOR with `wanted` in every lane leaves zero in just the lanes that hold it.
    let differences = u128::from_le_bytes(*head) ^ u128::from_le_bytes([wanted; LANES]);
    // Taking 1 from a lane turns its high bit on only if the lane was zero. Such a lane borrows
    // from the next, which may then be marked wrongly, but the lowest mark is always right.
    let marks = differences.wrapping_sub(LOW_BITS) & !differences & HIGH_BITS;

    if marks == 0 {
        return Some(from + LANES + memchr(wanted, &rest[LANES..])?);
    }
    Some(from + marks.trailing_zeros() as usize / 8)
}

/// The offset after the next `needle`.
fn after(bytes: &[u8], from: usize, needle: &[u8]) -> Option<usize> {
    Some(from + memmem::find(&bytes[from..], needle)? + needle.len())
}

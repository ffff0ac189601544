//! The smallest parts of markup, each read by its production in XML 1.0 or in Namespaces in XML.

use std::borrow::Cow;

use memchr::memmem;

use super::{Name, Refusal};
use crate::syntax::{
    attribute_value, character_data, is_char, is_name, is_ncname, is_space, normalize_line_ends,
    reference_name, referenced_char,
};
use crate::tags::{byte_set, find_near, skip};

/// The bytes that may be in a name without a colon. Of those beyond ASCII, only some characters may.
const IN_NAME: [bool; 256] = {
    let mut set = byte_set(b"-._");
    let mut byte = 0;
    while byte < set.len() {
        set[byte] |= (byte as u8).is_ascii_alphanumeric() || !(byte as u8).is_ascii();
        byte += 1;
    }
    set
};

/// The bytes that end a value, or that keep it from reading as it is spelt.
const STOPS_IN_VALUE: [bool; 256] = byte_set(b"\"'<&\t\n\r");

pub(super) struct Lexer<'a> {
    /// The document, up to the end of what is to be read.
    pub(super) text: &'a str,
    pub(super) position: usize,
}

impl<'a> Lexer<'a> {
    pub(super) fn refuse<T>(&self, cause: &'static str) -> Result<T, Refusal> {
        let offset = self.position;
        Err(Refusal { offset, cause })
    }

    #[inline]
    pub(super) fn rest(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.position..]
    }

    /// Passes `expected` if it comes next, and says whether it does.
    #[inline]
    pub(super) fn take(&mut self, expected: &str) -> bool {
        let is_next = self.rest().starts_with(expected.as_bytes());
        if is_next {
            self.position += expected.len();
        }
        is_next
    }

    #[inline]
    pub(super) fn expect(&mut self, expected: &str) -> Result<(), Refusal> {
        if self.take(expected) {
            Ok(())
        } else {
            self.refuse("this markup is not well-formed")
        }
    }

    /// Says whether there was any.
    #[inline]
    pub(super) fn skip_space(&mut self) -> bool {
        let start = self.position;
        self.position = skip(self.text.as_bytes(), start, |byte| is_space(byte.into()));
        self.position > start
    }

    /// The offset of the next `<`, or of the end.
    #[inline]
    pub(super) fn next_markup(&self) -> usize {
        find_near(self.text.as_bytes(), self.position, b'<').unwrap_or(self.text.len())
    }

    #[inline(always)]
    pub(super) fn name(&mut self) -> Result<Name<'a>, Refusal> {
        let first = self.name_part()?;
        if !self.take(":") {
            return Ok(Name {
                prefix: "",
                local: first,
            });
        }
        Ok(Name {
            prefix: first,
            local: self.name_part()?,
        })
    }

    #[inline(always)]
    fn name_part(&mut self) -> Result<&'a str, Refusal> {
        let mut length = 0;
        let mut all_bits = 0;
        for &byte in self.rest() {
            if !IN_NAME[usize::from(byte)] {
                break;
            }
            all_bits |= byte;
            length += 1;
        }

        let part = &self.text[self.position..self.position + length];
        let begins_with_letter = part.as_bytes().first().is_some_and(u8::is_ascii_alphabetic);
        if !(begins_with_letter && all_bits.is_ascii() || is_ncname(part)) {
            return self.refuse("a name is needed here, and may not begin with a colon");
        }
        self.position += length;
        Ok(part)
    }

    /// From the end of an attribute's name to the end of its value.
    #[inline(always)]
    pub(super) fn value(&mut self) -> Result<Cow<'a, str>, Refusal> {
        let start = self.position;
        if self.take("=\"") {
            let bytes = self.text.as_bytes();
            let end = skip(bytes, self.position, |byte| {
                !STOPS_IN_VALUE[usize::from(byte)]
            });
            if bytes.get(end) == Some(&b'"') {
                let value = &self.text[self.position..end];
                self.position = end + 1;
                return Ok(Cow::Borrowed(value));
            }
        }

        self.position = start;
        self.unusual_value()
    }

    fn unusual_value(&mut self) -> Result<Cow<'a, str>, Refusal> {
        self.skip_space();
        self.expect("=")?;
        self.skip_space();

        let spelling = if self.take("'") {
            self.through("'")?
        } else {
            self.expect("\"")?;
            self.through("\"")?
        };
        if spelling.contains('<') || !has_lawful_references(spelling) {
            return self.refuse("this value has a `<` or a stray `&` in it");
        }
        Ok(attribute_value(spelling))
    }

    /// The text of a comment whose `<!--` has been passed.
    pub(super) fn comment(&mut self) -> Result<&'a str, Refusal> {
        let text = self.through("--")?;
        self.expect(">")?;
        Ok(text)
    }

    /// The target and the data of a processing instruction whose `<?` has been passed.
    pub(super) fn instruction(&mut self) -> Result<(&'a str, &'a str), Refusal> {
        let start = self.position;
        let content = self.through("?>")?;
        let (target, data) = content.split_once(is_space).unwrap_or((content, ""));
        if !is_name(target) || target.eq_ignore_ascii_case("xml") {
            self.position = start;
            return self.refuse("an instruction must begin with a name of its own, and a space");
        }
        Ok((target, data.trim_start_matches(is_space)))
    }

    /// The characters up to the next markup that is no CDATA section.
    pub(super) fn characters(&mut self) -> Result<String, Refusal> {
        let mut characters = String::new();
        loop {
            let spelling = &self.text[self.position..self.next_markup()];
            if spelling.contains("]]>") || !has_lawful_references(spelling) {
                return self.refuse("this text has a `]]>` or a stray `&` in it");
            }
            characters.push_str(&character_data(spelling));
            self.position += spelling.len();

            if !self.take("<![CDATA[") {
                return Ok(characters);
            }
            characters.push_str(&normalize_line_ends(self.through("]]>")?));
        }
    }

    /// Passes the next `end`, and gives what stands before it.
    fn through(&mut self, end: &str) -> Result<&'a str, Refusal> {
        let Some(length) = memmem::find(self.rest(), end.as_bytes()) else {
            return self.refuse("this is never closed");
        };
        let before = &self.text[self.position..self.position + length];
        self.position += length + end.len();
        Ok(before)
    }
}

/// Entities have been replaced by now, so each `&` must stand for one character.
fn has_lawful_references(spelling: &str) -> bool {
    spelling.match_indices('&').all(|(at, _)| {
        let name = reference_name(&spelling[at..]);
        name.and_then(referenced_char).is_some_and(is_char)
    })
}

pub(super) fn has_only_xml_characters(text: &str) -> bool {
    // U+FFFE and U+FFFF begin with 0xEF. A loop with no early exit takes many bytes at a step.
    let is_suspect = |byte: u8| (byte < b' ' && !is_space(byte.into())) | (byte == 0xEF);
    let has_suspect = text.bytes().fold(false, |any, byte| any | is_suspect(byte));
    !has_suspect || text.chars().all(is_char)
}

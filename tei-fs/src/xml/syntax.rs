//! XML's characters, names and escapes.

use std::borrow::Cow;

pub(crate) fn is_space(c: char) -> bool {
    matches!(c, ' ' | '\t' | '\n' | '\r')
}

pub(crate) fn trim(text: &str) -> &str {
    // The form feed, which this trims too, cannot occur in XML.
    text.trim_ascii()
}

/// The items of a list that white space separates.
pub(crate) fn tokens(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.split_ascii_whitespace()
}

/// The text with runs of white space made one space, and none at either end.
#[doc(hidden)]
#[inline]
pub fn collapse(text: &str) -> Cow<'_, str> {
    if text.bytes().any(|byte| byte <= b' ') {
        collapse_spaces(text)
    } else {
        Cow::Borrowed(text)
    }
}

fn collapse_spaces(text: &str) -> Cow<'_, str> {
    let text = text.trim_matches(is_space);
    if text.contains(['\t', '\n', '\r']) || text.contains("  ") {
        Cow::Owned(
            text.split(is_space)
                .filter(|token| !token.is_empty())
                .collect::<Vec<_>>()
                .join(" "),
        )
    } else {
        Cow::Borrowed(text)
    }
}

pub(super) fn is_char(c: char) -> bool {
    matches!(c, '\t' | '\n' | '\r' | ' '..='\u{FFFD}' | '\u{10000}'..)
}

/// Whether `text` is a `Name` of XML 1.0, fifth edition.
pub(crate) fn is_name(text: &str) -> bool {
    let mut chars = text.chars();
    chars.next().is_some_and(starts_name) && chars.all(continues_name)
}

fn starts_name(c: char) -> bool {
    matches!(c,
        'a'..='z' | 'A'..='Z' | '_' | ':'
        | '\u{C0}'..='\u{D6}' | '\u{D8}'..='\u{F6}' | '\u{F8}'..='\u{2FF}'
        | '\u{370}'..='\u{37D}' | '\u{37F}'..='\u{1FFF}' | '\u{200C}'..='\u{200D}'
        | '\u{2070}'..='\u{218F}' | '\u{2C00}'..='\u{2FEF}' | '\u{3001}'..='\u{D7FF}'
        | '\u{F900}'..='\u{FDCF}' | '\u{FDF0}'..='\u{FFFD}' | '\u{10000}'..='\u{EFFFF}')
}

fn continues_name(c: char) -> bool {
    starts_name(c)
        || matches!(c, '0'..='9' | '-' | '.' | '\u{B7}' | '\u{300}'..='\u{36F}' | '\u{203F}' | '\u{2040}')
}

pub(crate) fn escape_text(text: &str, out: &mut String) {
    escape(text, &['&', '<', '>', '\r'], out);
}

/// Escapes for double quotes. A parser turns bare tabs and line ends into spaces.
pub(crate) fn escape_attribute(text: &str, out: &mut String) {
    escape(text, &['&', '<', '>', '"', '\t', '\n', '\r'], out);
}

fn escape(mut text: &str, special: &[char], out: &mut String) {
    while let Some(at) = text.find(special) {
        out.push_str(&text[..at]);
        out.push_str(match text.as_bytes()[at] {
            b'&' => "&amp;",
            b'<' => "&lt;",
            b'>' => "&gt;",
            b'"' => "&quot;",
            b'\t' => "&#9;",
            b'\n' => "&#10;",
            _ => "&#13;",
        });
        text = &text[at + 1..];
    }
    out.push_str(text);
}

/// The character that `&name;` stands for, if it is predefined or numeric.
pub(super) fn reference(name: &str) -> Option<char> {
    let code = match name {
        "amp" => return Some('&'),
        "lt" => return Some('<'),
        "gt" => return Some('>'),
        "quot" => return Some('"'),
        "apos" => return Some('\''),
        _ => match name.strip_prefix("#x") {
            Some(hex) => u32::from_str_radix(hex, 16).ok()?,
            None => name.strip_prefix('#')?.parse().ok()?,
        },
    };
    char::from_u32(code)
}

/// The name in the `&name;` that `text` starts with.
pub(super) fn reference_name(text: &str) -> Option<&str> {
    let rest = &text[1..];
    let end = rest.find(|c| !continues_name(c) && c != '#')?;
    rest[end..].starts_with(';').then(|| &rest[..end])
}

/// Replaces the references that `replacement` knows, and leaves the others.
pub(super) fn replace_references(
    text: &str,
    replacement: fn(&str) -> Option<char>,
) -> Cow<'_, str> {
    if memchr::memchr(b'&', text.as_bytes()).is_none() {
        return Cow::Borrowed(text);
    }
    let (mut out, mut rest) = (String::new(), text);
    while let Some(at) = rest.find('&') {
        out.push_str(&rest[..at]);
        let (c, length) = reference_name(&rest[at..])
            .and_then(|name| Some((replacement(name)?, name.len() + 2)))
            .unwrap_or(('&', 1));
        out.push(c);
        rest = &rest[at + length..];
    }
    Cow::Owned(out + rest)
}

pub(crate) fn unescape(text: &str) -> Cow<'_, str> {
    replace_references(text, reference)
}

//! Doc comments. A schema's text stays text: it makes no link, list, heading, HTML or doctest.

use proc_macro2::TokenStream;
use quote::quote;

const WIDTH: usize = 88;

/// Doc attributes for paragraphs of Markdown. Empty ones are left out.
pub(crate) fn doc(paragraphs: &[&str]) -> TokenStream {
    let mut lines: Vec<String> = Vec::new();
    for paragraph in paragraphs.iter().filter(|paragraph| !paragraph.is_empty()) {
        lines.extend((!lines.is_empty()).then(String::new));
        let mut line = String::new();
        for word in paragraph.split_whitespace() {
            // Only a letter is sure to mean nothing at the start of a line.
            if !line.is_empty()
                && line.chars().count() + word.chars().count() >= WIDTH
                && word.starts_with(char::is_alphabetic)
            {
                lines.push(std::mem::take(&mut line));
            }
            line.push(' ');
            line.extend(
                word.chars()
                    .filter(|&c| !c.is_control() && !is_bidi_control(c)),
            );
        }
        lines.push(line);
    }
    quote!(#(#[doc = #lines])*)
}

/// The compiler refuses these in comments.
fn is_bidi_control(c: char) -> bool {
    matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// Text as an inline code span.
pub(crate) fn code(text: &str) -> String {
    if text.is_empty() {
        "`\"\"`".to_owned()
    } else {
        format!("`{}`", text.replace('`', "'"))
    }
}

/// A description from the schema as a sentence of Markdown. Only its paired backticks keep their meaning.
pub(crate) fn prose(description: Option<&String>) -> String {
    let Some(text) = description
        .map(|text| text.trim())
        .filter(|text| !text.is_empty())
    else {
        return String::new();
    };
    let mut chars = text.chars();
    let text: String = chars
        .next()
        .into_iter()
        .flat_map(char::to_uppercase)
        .chain(chars)
        .collect();
    let mut sentence = escape(&text);
    if sentence.ends_with(|c: char| c.is_ascii_alphanumeric() || matches!(c, '`' | ')')) {
        sentence.push('.');
    }
    match sentence.find(|c: char| !c.is_ascii_digit()) {
        Some(at) if sentence[at..].starts_with(['.', ')', '-', '+', '=']) => {
            format!("{}\\{}", &sentence[..at], &sentence[at..])
        }
        _ => sentence,
    }
}

pub(super) fn escape(text: &str) -> String {
    let has_spans = text.matches('`').count().is_multiple_of(2) && !text.contains("``");
    let pieces: Vec<&str> = if has_spans {
        text.split('`').collect()
    } else {
        vec![text]
    };
    let mut out = String::new();
    for (index, piece) in pieces.into_iter().enumerate() {
        if index % 2 == 1 {
            out += &code(piece);
            continue;
        }
        for word in piece.split_inclusive(' ') {
            if word.contains("://") {
                out += &format!("{} ", code(word.trim_end()));
                continue;
            }
            for c in word.chars() {
                out.extend(r"\`*_[]<>#~|&".contains(c).then_some('\\'));
                out.push(c);
            }
        }
    }
    out
}

/// "`a`, `b` or `c`".
pub(super) fn any_of(names: impl Iterator<Item = String>) -> String {
    let names: Vec<_> = names.collect();
    match names.split_last() {
        Some((last, before)) if !before.is_empty() => format!("{} or {last}", before.join(", ")),
        _ => names.concat(),
    }
}

#[cfg(test)]
mod tests {
    use super::prose;

    #[test]
    fn a_description_stays_text() {
        let prose = |text: &str| prose(Some(&text.to_owned()));
        assert_eq!(
            prose("holds an `fs` [see <b>]"),
            r"Holds an `fs` \[see \<b\>\]"
        );
        assert_eq!(prose("```rust panic!()"), r"\`\`\`rust panic!().");
        assert_eq!(
            prose("1. see http://example.org/a_b now"),
            r"1\. see `http://example.org/a_b` now."
        );
    }
}

//! Keeps text from files from steering the terminal that shows it.

use std::borrow::Cow;

/// Whether a terminal would obey the character instead of showing it.
pub fn is_command(c: char) -> bool {
    // Beside the controls: line separators, and the marks that reorder the text after them.
    c.is_control() || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// The text on one line, with commands spelled as the notation spells them.
pub fn visible(text: &str) -> Cow<'_, str> {
    replace(text, is_command, |c| c.escape_default().to_string())
}

/// Like [`visible`], but line ends and tabs stay.
pub fn visible_lines(text: &str) -> Cow<'_, str> {
    replace(text, is_more_than_layout, |c| {
        c.escape_default().to_string()
    })
}

/// XML with its commands as character references.
pub fn visible_xml(xml: &str) -> Cow<'_, str> {
    replace(xml, is_more_than_layout, |c| {
        format!("&#x{:X};", u32::from(c))
    })
}

fn is_more_than_layout(c: char) -> bool {
    is_command(c) && !matches!(c, '\n' | '\t')
}

/// The text with each character that `needs` it in its other spelling.
pub fn replace(
    text: &str,
    needs: impl Fn(char) -> bool,
    spell: impl Fn(char) -> String,
) -> Cow<'_, str> {
    if !text.contains(&needs) {
        return text.into();
    }
    let mut spelled = String::with_capacity(text.len());
    for c in text.chars() {
        if needs(c) {
            spelled.push_str(&spell(c));
        } else {
            spelled.push(c);
        }
    }
    spelled.into()
}

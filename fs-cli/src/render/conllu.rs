//! The lines of CoNLL-U, by <https://universaldependencies.org/format.html>.
//!
//! Nothing that a file says can break a line or a column: white space becomes a single space, or
//! `_` where the format allows none, and the control characters that could do harm are spelled out.

use std::borrow::Cow;
use std::fmt::Write;

use fs_table::escape::{backslashed, replace};
use tei_fs::Word;
use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::sentences::{AnalysedWord, Sentence};
use super::tagging::{Atom, Field, FieldNames, Tagging};

/// LEMMA, UPOS, XPOS and FEATS.
const UNSPECIFIED_MORPHOLOGY: &str = "\t_\t_\t_\t_";
/// HEAD, DEPREL and DEPS.
const UNSPECIFIED_SYNTAX: &str = "\t_\t_\t_";

/// A token, but for the numbers of its lines.
pub struct TokenLines {
    /// One word, or the several of a multiword token.
    words: Vec<WordLine>,
    is_multiword: bool,
    has_own_analysis: bool,
}

struct WordLine {
    columns: String,
    tagging: Tagging,
}

impl TokenLines {
    pub fn new(token: &AnalysedWord<'_>, names: &FieldNames) -> Self {
        let line = |analysed: &AnalysedWord<'_>| {
            let analyses = analysed.analyses.iter().map(|selected| &selected.analysis);
            let tagging = Tagging::new(analysed.word, analyses, names);
            WordLine {
                columns: columns(analysed.word, &tagging, names),
                tagging,
            }
        };
        let own = line(token);
        let parts: Vec<_> = token.parts.iter().map(line).collect();

        // The format has room for the analysis of the token or for those of its parts.
        let prefers_parts = parts.iter().any(WordLine::says_something) || !own.says_something();
        let is_multiword = parts.len() > 1 && prefers_parts;
        let is_wrapper = parts.len() == 1 && !own.says_something();
        let words = if is_multiword || is_wrapper {
            parts
        } else {
            vec![own]
        };
        Self {
            words,
            is_multiword,
            has_own_analysis: !token.analyses.is_empty(),
        }
    }

    pub fn taggings(&self) -> impl Iterator<Item = &Tagging> {
        self.words.iter().map(|word| &word.tagging)
    }

    /// Whether it has a lemma, a tag or a feature.
    pub fn has_fields(&self) -> bool {
        self.words.iter().any(WordLine::says_something)
    }

    pub fn drops_own_analysis(&self) -> bool {
        self.is_multiword && self.has_own_analysis
    }
}

impl WordLine {
    fn says_something(&self) -> bool {
        !self.columns.ends_with(UNSPECIFIED_MORPHOLOGY)
    }
}

/// The columns from FORM to FEATS, with tabs between them.
fn columns(word: &Word, tagging: &Tagging, names: &FieldNames) -> String {
    let mut line = String::with_capacity(64);
    line.push_str(&form(word));

    for field in Field::ALL {
        let text = match tagging.field(field).map(Atom::values) {
            None => Cow::from(""),
            Some([only]) => only.as_str().into(),
            Some(several) => several.join("|").into(),
        };
        line.push('\t');
        match field {
            Field::Lemma => push_column(&mut line, &with_single_spaces(&text)),
            Field::Upos | Field::Xpos => push_column(&mut line, &without_spaces(&text)),
        }
    }

    line.push('\t');
    push_column(&mut line, &feats(tagging.feats(names)));
    line
}

/// The comment that comes before the first sentence of a file.
pub fn new_document(name: &str) -> String {
    format!("# newdoc id = {}\n", with_single_spaces(name))
}

/// An id of a sentence as `sent_id` may have it. The slash is reserved there.
pub fn sentence_id(id: &str) -> String {
    without_spaces(id).replace('/', "_")
}

/// The comments and the lines of a sentence, and the blank line after it.
pub fn sentence(id: &str, sentence: &Sentence<TokenLines>) -> String {
    let mut lines = format!("# sent_id = {id}\n# text = {}\n", text(sentence));

    let mut number = 1;
    for token in &sentence.tokens {
        let words = &token.content.words;
        let mut misc = if token.space_after {
            "_"
        } else {
            "SpaceAfter=No"
        };
        if token.content.is_multiword {
            let last = number + words.len() - 1;
            let form = form(&token.word);
            let _ = writeln!(
                lines,
                "{number}-{last}\t{form}{UNSPECIFIED_MORPHOLOGY}{UNSPECIFIED_SYNTAX}\t{misc}"
            );
            // Spaces belong to the token, and not to the words in it.
            misc = "_";
        }
        for WordLine { columns, .. } in words {
            let _ = write!(lines, "{number}");
            lines.extend(["\t", columns, UNSPECIFIED_SYNTAX, "\t", misc, "\n"]);
            number += 1;
        }
    }
    lines + "\n"
}

/// The text in the normal form that the format asks for.
pub fn normalized(text: String) -> String {
    if text.is_ascii() || is_nfc(&text) {
        return text;
    }
    text.nfc().collect()
}

/// The tokens with their spaces, so that the comment and the lines agree, unless that loses text.
fn text(sentence: &Sentence<TokenLines>) -> String {
    if let Some(text) = sentence.fuller_text() {
        return with_single_spaces(text).into_owned();
    }

    let mut text = String::new();
    for token in &sentence.tokens {
        text.push_str(&form(&token.word));
        if token.space_after {
            text.push(' ');
        }
    }
    text.truncate(text.trim_end_matches(' ').len());
    text
}

fn form(word: &Word) -> Cow<'_, str> {
    match with_single_spaces(word.text()) {
        form if form.is_empty() => "_".into(),
        form => form,
    }
}

/// Sorted by name and by value, with capitals taken for small letters.
fn feats(mut pairs: Vec<(&str, &str)>) -> String {
    pairs.retain(|(_, value)| !value.trim().is_empty());
    pairs.sort_by_cached_key(|&(name, value)| {
        (name.to_lowercase(), name, value.to_lowercase(), value)
    });
    pairs.dedup();

    let mut text = String::new();
    for same_name in pairs.chunk_by(|(a, _), (b, _)| a == b) {
        for (index, (name, value)) in same_name.iter().enumerate() {
            if index > 0 {
                text.push(',');
            } else {
                if !text.is_empty() {
                    text.push('|');
                }
                push_feats_word(&mut text, name);
                text.push('=');
            }
            push_feats_word(&mut text, value);
        }
    }
    text
}

/// The format has no escapes, so its separators are written as in a URL.
fn push_feats_word(feats: &mut String, text: &str) {
    let percent = |c| format!("%{:02X}", u32::from(c));
    match &*without_spaces(text) {
        "_" => feats.push_str(&percent('_')),
        word => feats.push_str(&replace(
            word,
            |c| matches!(c, '|' | '=' | ',' | '%'),
            percent,
        )),
    }
}

fn push_column(line: &mut String, text: &str) {
    line.push_str(if text.is_empty() { "_" } else { text });
}

/// Some readers end a column at two spaces, and a line at any separator that Unicode has. A
/// no-break space does neither, and stays.
fn with_single_spaces(text: &str) -> Cow<'_, str> {
    let breaks = |c: char| c.is_whitespace() && !matches!(c, '\u{A0}' | '\u{2007}' | '\u{202F}');
    join_words(text, breaks, " ")
}

fn without_spaces(text: &str) -> Cow<'_, str> {
    join_words(text, char::is_whitespace, "_")
}

/// ASCII's controls, some of which end a line, and the other six that begin a terminal's command.
/// The rest of the controls are common in words that were decoded wrongly once, and must stay.
fn is_harmful(c: char) -> bool {
    c.is_ascii_control() || matches!(c, '\u{90}' | '\u{98}' | '\u{9B}' | '\u{9D}'..='\u{9F}')
}

fn join_words<'a>(text: &'a str, is_space: impl Fn(char) -> bool, joint: &str) -> Cow<'a, str> {
    let is_plain = text.bytes().all(|byte| byte.is_ascii_graphic());
    if is_plain || !text.contains(|c: char| is_space(c) || is_harmful(c)) {
        return text.into();
    }
    let words = text.split(is_space).filter(|word| !word.is_empty());
    let words: Vec<_> = words
        .map(|word| replace(word, is_harmful, backslashed))
        .collect();
    words.join(joint).into()
}

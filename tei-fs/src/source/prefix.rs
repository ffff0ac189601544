//! `prefixDef`: private schemes such as `mte:Ncmsn`.

use regex::Regex;

use super::Source;
use crate::diagnostic::{Code, Diagnostic};

pub(super) struct PrefixDefinition {
    pub(super) ident: String,
    pattern: Regex,
    replacement: String,
    /// The file of the assembly that it stands in, and the offset there.
    pub(super) source: usize,
    pub(super) offset: usize,
}

impl PrefixDefinition {
    pub(super) fn read(source: &Source, index: usize, offset: usize) -> Result<Self, Diagnostic> {
        let fault = |cause: String| {
            Diagnostic::new(
                Code::UnsupportedPointer,
                source.place(offset),
                format!("this `prefixDef` is not used: {cause}"),
            )
        };
        let attribute = |name| {
            let found = source.tag_at(offset).and_then(|tag| tag.attribute(name));
            found
                .map(|it| crate::xml::trim(&it.value()).to_owned())
                .ok_or_else(|| fault(format!("it has no `{name}`")))
        };
        let pattern = attribute("matchPattern")?;
        // A pattern of XML Schema matches the whole text, and has classes for the characters of names.
        let translated = pattern
            .replace(r"\i", r"[\p{L}_:]")
            .replace(r"\c", r"[\w.:\-]");
        let compiled = Regex::new(&format!("^(?:{translated})$"));
        let pattern =
            compiled.map_err(|_| fault(format!("`{pattern}` is not a regular expression")))?;
        Ok(Self {
            ident: attribute("ident")?,
            pattern,
            replacement: attribute("replacementPattern")?,
            source: index,
            offset,
        })
    }

    /// The pointer that the text after the prefix stands for. A group's number is one digit.
    pub(super) fn expand(&self, rest: &str) -> Option<String> {
        let groups = self.pattern.captures(rest)?;
        let mut expanded = String::new();
        let mut chars = self.replacement.chars().peekable();
        while let Some(c) = chars.next() {
            let next = chars.peek().copied();
            match (c, next.and_then(|next| next.to_digit(10))) {
                ('$', Some(group)) => {
                    expanded.push_str(groups.get(group as usize).map_or("", |it| it.as_str()))
                }
                ('$' | '\\', _) if next == Some('$') => expanded.push('$'),
                _ => {
                    expanded.push(c);
                    continue;
                }
            }
            chars.next();
        }
        Some(expanded)
    }
}

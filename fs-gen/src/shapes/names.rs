//! Legal and distinct Rust names.

use std::collections::BTreeSet;

use heck::{ToShoutySnakeCase, ToSnakeCase, ToUpperCamelCase};

/// The prelude's types and traits, and the types that every generated module has.
const RESERVED_TYPES: &str = "AsMut AsRef Box Clone Copy Debug Default DoubleEndedIterator Drop Eq Err ExactSizeIterator \
    Extend Fn FnMut FnOnce From FromIterator Future Hash Into IntoFuture IntoIterator Iterator None Ok Option Ord PartialEq \
    PartialOrd Result Self Send Sized Some String Sync ToOwned ToString TryFrom TryInto Unpin Vec \
    Element ElementRef List Mixed Node NodeRef Parsed Raw Shared";

/// The names given out in one namespace.
pub(crate) struct Scope(BTreeSet<String>);

impl Scope {
    pub fn for_types() -> Self {
        Self::reserving(RESERVED_TYPES)
    }

    pub fn reserving(names: &str) -> Self {
        Self(names.split_whitespace().map(str::to_owned).collect())
    }

    pub fn is_free(&self, name: &str) -> bool {
        !self.0.contains(name)
    }

    /// `wanted` if it is free, or else with the suffix, or else with a number too.
    pub fn claim(&mut self, wanted: &str, suffix: &str) -> String {
        let stem = format!("{}{suffix}", wanted.trim_end_matches('_'));
        let mut name = if self.is_free(wanted) || suffix.is_empty() {
            wanted.to_owned()
        } else {
            stem.clone()
        };
        let mut number = 1;
        while !self.0.insert(name.clone()) {
            number += 1;
            name = format!("{stem}{number}");
        }
        name
    }
}

/// A name for a type or a variant.
pub(crate) fn type_name(text: &str) -> String {
    legal(text, |words| words.to_upper_camel_case(), "V")
}

pub(crate) fn field_name(text: &str) -> String {
    let name = legal(text, |words| words.to_snake_case(), "n");
    if name == "gen" || syn::parse_str::<syn::Ident>(&name).is_err() {
        format!("{name}_")
    } else {
        name
    }
}

pub(crate) fn constant_name(text: &str) -> String {
    legal(text, |words| words.to_shouty_snake_case(), "N")
}

fn legal(text: &str, recase: fn(&str) -> String, before_digit: &str) -> String {
    let is_separator = |index, c: char| {
        c.is_whitespace()
            || (index > 0 && index + 1 < text.len() && "._-:/".contains(c))
            || c == '_'
    };
    let is_legal =
        |c: char| c.is_alphanumeric() && syn::parse_str::<syn::Ident>(&format!("x{c}x")).is_ok();
    let words = text.char_indices().map(|(index, c)| match c {
        _ if c.is_ascii_alphanumeric() || is_legal(c) => c.to_string(),
        _ if is_separator(index, c) => " ".to_owned(),
        '+' => " plus ".to_owned(),
        '-' => " minus ".to_owned(),
        _ => format!(" u{:x} ", u32::from(c)),
    });
    let name = recase(&words.collect::<String>());
    if name.is_empty() {
        recase("empty")
    } else if syn::parse_str::<syn::Ident>(&format!("{name}_")).is_ok() {
        name
    } else {
        format!("{before_digit}{name}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn awkward_names_become_legal() {
        let types = ["fDecl", "3sg", "+", "-", "", "a.b-c", "é", "½", "-voice"].map(type_name);
        assert_eq!(
            types,
            [
                "FDecl",
                "V3sg",
                "Plus",
                "Minus",
                "Empty",
                "ABC",
                "É",
                "Ubd",
                "MinusVoice"
            ]
        );
        let fields = ["fVal", "type", "self", "gen", "xml:id", "2nd"].map(field_name);
        assert_eq!(
            fields,
            ["f_val", "type_", "self_", "gen_", "xml_id", "n2nd"]
        );
    }

    #[test]
    fn a_taken_name_gets_the_suffix_and_then_a_number() {
        let mut scope = Scope::for_types();
        let names = ["String", "String", "Fs"].map(|name| scope.claim(name, "Element"));
        assert_eq!(names, ["StringElement", "StringElement2", "Fs"]);
    }
}

//! The names of features, symbols and types: how they are made, and which ones TEI allows.

use heck::{
    ToKebabCase, ToLowerCamelCase, ToShoutyKebabCase, ToShoutySnakeCase, ToSnakeCase,
    ToUpperCamelCase,
};

pub type Rule = fn(&str) -> String;

/// The values of `rename_all`.
pub const RULES: [(&str, Rule); 8] = [
    ("lowercase", str::to_lowercase),
    ("UPPERCASE", str::to_uppercase),
    ("PascalCase", str::to_upper_camel_case),
    ("camelCase", str::to_lower_camel_case),
    ("snake_case", str::to_snake_case),
    ("SCREAMING_SNAKE_CASE", str::to_shouty_snake_case),
    ("kebab-case", str::to_kebab_case),
    ("SCREAMING-KEBAB-CASE", str::to_shouty_kebab_case),
];

/// The code points beyond ASCII that may begin an XML name.
const LETTERS: [(u32, u32); 12] = [
    (0xC0, 0xD6),
    (0xD8, 0xF6),
    (0xF8, 0x2FF),
    (0x370, 0x37D),
    (0x37F, 0x1FFF),
    (0x200C, 0x200D),
    (0x2070, 0x218F),
    (0x2C00, 0x2FEF),
    (0x3001, 0xD7FF),
    (0xF900, 0xFDCF),
    (0xFDF0, 0xFFFD),
    (0x10000, 0xEFFFF),
];

/// Those that may only continue one.
const MARKS: [(u32, u32); 3] = [(0xB7, 0xB7), (0x300, 0x36F), (0x203F, 0x2040)];

/// Why `name` is no XML name, as that of a feature must be.
pub fn fault_as_name(name: &str) -> Option<String> {
    let within = |ranges: &[(u32, u32)], c: char| {
        ranges
            .iter()
            .any(|&(from, to)| (from..=to).contains(&c.into()))
    };
    let begins = |c: char| c.is_ascii_alphabetic() || "_:".contains(c) || within(&LETTERS, c);
    let continues =
        |c: char| begins(c) || c.is_ascii_digit() || "-.".contains(c) || within(&MARKS, c);
    match (name.chars().find(|&c| !continues(c)), name.chars().next()) {
        (Some(c), _) => Some(format!("cannot contain {c:?}")),
        (_, Some(c)) if !begins(c) => Some(format!("cannot begin with {c:?}")),
        _ => fault_as_word(name),
    }
}

/// Why `name` is not one word, as a symbol or a type must be.
pub fn fault_as_word(name: &str) -> Option<String> {
    match name.chars().find(|c| c.is_whitespace() || c.is_control()) {
        Some(c) => Some(format!("cannot contain {c:?}")),
        None => name.is_empty().then(|| "cannot be empty".to_owned()),
    }
}

//! The `#[fs(…)]` attributes and the doc comment of one type, variant or field.

mod keys;
mod parse;

use proc_macro2::Span;
use syn::{ExprPath, LitStr, WherePredicate};

pub use keys::{Key, Site};

use crate::Trait;
use crate::names::{RULES, Rule};

#[derive(Default)]
pub struct Attributes {
    pub settings: Vec<Setting>,
    pub description: Option<String>,
}

/// One attribute, such as `rename = "num"`.
pub struct Setting {
    pub key: Key,
    pub span: Span,
    argument: Argument,
}

enum Argument {
    None,
    Text(LitStr),
    Path(ExprPath),
    Bounds(Vec<(Trait, Vec<WherePredicate>)>),
}

impl Attributes {
    pub fn get(&self, key: Key) -> Option<&Setting> {
        self.settings.iter().find(|setting| setting.key == key)
    }

    pub fn has(&self, key: Key) -> bool {
        self.get(key).is_some()
    }

    pub fn texts(&self, key: Key) -> impl Iterator<Item = &LitStr> {
        self.settings
            .iter()
            .filter_map(move |setting| match &setting.argument {
                Argument::Text(text) if setting.key == key => Some(text),
                _ => None,
            })
    }

    pub fn text(&self, key: Key) -> Option<&LitStr> {
        self.texts(key).next()
    }

    pub fn path(&self, key: Key) -> Option<&ExprPath> {
        match &self.get(key)?.argument {
            Argument::Path(path) => Some(path),
            _ => None,
        }
    }

    /// The name that `type` or `rename` gives.
    pub fn name(&self) -> Option<&LitStr> {
        self.text(Key::Type).or_else(|| self.text(Key::Rename))
    }

    pub fn rule(&self) -> Option<Rule> {
        let given = self.text(Key::RenameAll)?.value();
        Some(RULES.iter().find(|(name, _)| *name == given)?.1)
    }

    pub fn style(&self) -> Option<Key> {
        Key::STYLES.into_iter().find(|style| self.has(*style))
    }

    pub fn bounds(&self, derived: Trait) -> Option<&[WherePredicate]> {
        match &self.get(Key::Bound)?.argument {
            Argument::Bounds(bounds) => Some(&bounds.iter().find(|(it, _)| *it == derived)?.1),
            _ => None,
        }
    }
}

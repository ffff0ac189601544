//! What is known of a Rust type's structure at compile time.

use std::any::type_name;

use super::{Decoder, MappingError, Style, Value};

/// The feature that holds a variant's content, where that has no features of its own.
pub const HELD: Field = Field {
    name: "value",
    aliases: &[],
    style: None,
};

#[derive(Clone, Copy)]
pub struct Field {
    pub name: &'static str,
    pub aliases: &'static [&'static str],
    pub style: Option<Style>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    /// Has no features to give to another structure.
    Other,
    /// A struct with named fields.
    Struct,
    /// Can be flattened, but is not always a structure of one type: a map, an `Option`.
    Loose,
}

#[derive(Clone, Copy)]
pub struct Shape {
    pub form: Form,
    /// The type, which an untyped struct has in its declaration only.
    pub name: &'static str,
    pub aliases: &'static [&'static str],
    pub is_typed: bool,
    /// The names and aliases of its own features.
    pub features: &'static [&'static str],
    pub flattened: &'static [Shape],
    pub takes_any_feature: bool,
    pub denies_unknown_features: bool,
}

impl Shape {
    pub const OTHER: Self = Self {
        form: Form::Other,
        name: "",
        aliases: &[],
        is_typed: false,
        features: &[],
        flattened: &[],
        takes_any_feature: false,
        denies_unknown_features: false,
    };

    pub const OPEN: Self = Self {
        form: Form::Loose,
        takes_any_feature: true,
        ..Self::OTHER
    };

    pub const fn optional(self) -> Self {
        match self.form {
            Form::Other => self,
            Form::Struct | Form::Loose => Self {
                form: Form::Loose,
                ..self
            },
        }
    }

    /// The shape of a variant that holds one value of this shape.
    pub const fn held_by(self, variant: Self, keeps_own_type: bool) -> Self {
        if !self.is_struct() {
            return variant;
        }
        let keeps = keeps_own_type && self.is_typed;
        Self {
            name: if keeps { self.name } else { variant.name },
            aliases: if keeps && variant.aliases.is_empty() {
                self.aliases
            } else {
                variant.aliases
            },
            is_typed: true,
            denies_unknown_features: self.denies_unknown_features
                || variant.denies_unknown_features,
            ..self
        }
    }

    pub const fn is_struct(&self) -> bool {
        matches!(self.form, Form::Struct)
    }

    pub const fn is_flattenable(&self) -> bool {
        !matches!(self.form, Form::Other)
    }

    /// Whether the flattened part at `index` has a feature of this struct or of an earlier part.
    pub const fn repeats_a_feature(&self, index: usize) -> bool {
        let earlier = Self {
            flattened: self.flattened.split_at(index).0,
            ..*self
        };
        self.flattened[index].overlaps(&earlier)
    }

    const fn overlaps(&self, other: &Self) -> bool {
        let (mut features, mut parts) = (self.features, self.flattened);
        while let [feature, rest @ ..] = features {
            if other.knows(feature) {
                return true;
            }
            features = rest;
        }
        while let [part, rest @ ..] = parts {
            if part.overlaps(other) {
                return true;
            }
            parts = rest;
        }
        false
    }

    /// Whether a field of this struct, or of one flattened into it, has that name.
    pub(super) const fn knows(&self, name: &str) -> bool {
        let mut at = 0;
        while at < self.features.len() + self.flattened.len() {
            let is_known = match at.checked_sub(self.features.len()) {
                None => same(self.features[at].as_bytes(), name.as_bytes()),
                Some(part) => self.flattened[part].knows(name),
            };
            if is_known {
                return true;
            }
            at += 1;
        }
        false
    }

    pub(super) fn feature_names(&self) -> Vec<&'static str> {
        let flattened = self.flattened.iter().flat_map(Self::feature_names);
        self.features.iter().copied().chain(flattened).collect()
    }

    pub(super) fn is_open(&self) -> bool {
        self.takes_any_feature || self.flattened.iter().any(Self::is_open)
    }

    pub(super) fn is_named(&self, type_name: &str) -> bool {
        self.name == type_name || self.aliases.contains(&type_name)
    }

    pub(super) fn is_base_of(&self, type_name: &str, decoder: &Decoder<'_>) -> bool {
        let mut names = std::iter::once(&self.name).chain(self.aliases);
        names.any(|name| decoder.is_subtype(type_name, name))
    }

    /// If both have a type, that decides. Otherwise they must have a feature in common.
    pub fn recognizes(&self, value: &Value, decoder: &Decoder<'_>) -> bool {
        match value.type_name() {
            Some(found) if self.is_typed => self.is_base_of(found, decoder),
            found => {
                self.is_open()
                    || value.features().any(|(name, _)| self.knows(name))
                    || found.is_none() && value.features().len() == 0
            }
        }
    }

    pub(in crate::mapping) fn not_flattenable<T: ?Sized>() -> MappingError {
        MappingError::new(format_args!(
            "`{}` has no features to flatten",
            type_name::<T>()
        ))
    }
}

/// `==` is not yet available in a `const fn`.
const fn same(mut a: &[u8], mut b: &[u8]) -> bool {
    if a.len() != b.len() {
        return false;
    }
    while let ([a_rest @ .., a_last], [b_rest @ .., b_last]) = (a, b) {
        if *a_last != *b_last {
            return false;
        }
        (a, b) = (a_rest, b_rest);
    }
    true
}

//! Reading attributes into fields.

use super::{Reading, Value, Vocabulary, XML};
use crate::diagnostic::Code;
use crate::elements::tree::Attribute;
use crate::xml;

/// The field of an attribute.
pub trait Field {
    fn spelling(&self) -> Option<&str>;
    fn store(&mut self, text: &str) -> Stored;
}

pub enum Stored {
    AsSpelled,
    /// The value is valid, but the field does not keep its spelling.
    Respelled,
    /// The value is not what is `expected`.
    Invalid {
        kept: bool,
        expected: fn() -> String,
    },
}

impl<T: Value> Field for Option<T> {
    fn spelling(&self) -> Option<&str> {
        super::spelling(self)
    }

    #[inline]
    fn store(&mut self, text: &str) -> Stored {
        let valid = T::accepts(text);
        if valid || T::KEEPS_INVALID {
            *self = T::from_spelling(text);
        }
        match self {
            Some(value) if valid && (T::KEEPS_INVALID || value.spelling() == text) => {
                Stored::AsSpelled
            }
            Some(_) if valid => Stored::Respelled,
            _ => Stored::Invalid {
                kept: self.is_some(),
                expected: T::expected,
            },
        }
    }
}

/// An attribute in the document, on its way to a field.
pub struct Found<'f, 'r, 'n, 'a, E: Vocabulary> {
    reading: &'f mut Reading<'r, 'n, 'a, E>,
    attribute: xml::Attribute<'a>,
    namespace: &'a str,
}

impl<'r, 'n, 'a, E: Vocabulary> Reading<'r, 'n, 'a, E> {
    #[inline]
    pub fn attributes(&mut self, mut place: impl FnMut(Found<'_, 'r, 'n, 'a, E>)) {
        for attribute in self.cursor.attributes() {
            let namespace = attribute.namespace().unwrap_or_default();
            if attribute.local_name() == "space" && namespace == XML {
                self.context.preserves_space |= xml::trim(attribute.value()) == "preserve";
            }
            place(Found {
                reading: self,
                attribute,
                namespace,
            });
        }
        if !self.declaration.exclusive.is_empty() {
            self.check_exclusive_attributes();
        }
    }
}

impl<'a, E: Vocabulary> Found<'_, '_, '_, 'a, E> {
    /// The namespace and the local name.
    #[inline]
    pub fn key(&self) -> (&'a str, &'a str) {
        (self.namespace, self.attribute.local_name())
    }

    #[inline]
    pub fn store<T: Value>(self, field: &mut Option<T>) {
        let stored = field.store(self.attribute.value());
        self.settle(stored);
    }

    /// Takes an attribute that is not a field of the struct itself.
    pub fn other(self) {
        let (namespace, name) = self.key();
        let declaration = self.reading.declaration;
        if let Some(shared) = declaration
            .shared_attributes()
            .find(|shared| shared.name.is(Some(namespace), name))
        {
            let stored =
                (shared.field_mut)(self.reading.rest.shared_mut()).store(self.attribute.value());
            return self.settle(stored);
        }
        if !declaration
            .any_attributes
            .iter()
            .any(|wildcard| wildcard.matches(namespace, name))
        {
            self.reading.report_undeclared(self.attribute);
        }
        self.reading
            .rest
            .extras_mut()
            .attributes
            .push(Attribute::read(self.attribute));
    }

    #[inline]
    fn settle(self, stored: Stored) {
        if !matches!(stored, Stored::AsSpelled) || !matches!(self.namespace, "" | XML) {
            self.keep_aside(&stored);
        }
    }

    #[cold]
    fn keep_aside(self, stored: &Stored) {
        if let Stored::Invalid { expected, .. } = stored {
            let message = format!(
                "`{}` of `{}` is {}; it must be {}",
                self.attribute.qualified_name(),
                self.reading.declaration.name,
                super::complaints::quote(self.attribute.value()),
                expected()
            );
            self.reading
                .note(self.attribute.offset(), Code::InvalidAttribute, message);
        }
        let extras = self.reading.rest.extras_mut();
        match stored {
            Stored::Invalid { kept: false, .. } => {
                extras.attributes.push(Attribute::read(self.attribute))
            }
            _ => extras.spellings.push(Attribute::read(self.attribute)),
        }
    }
}

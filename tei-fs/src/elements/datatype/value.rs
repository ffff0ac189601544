//! What every generated datatype is made of.

use std::fmt;

use smol_str::SmolStr;

use crate::diagnostic::{Code, Error};
use crate::elements::__runtime::quote;
use crate::xml;

/// The type of an attribute's field.
#[doc(hidden)]
pub trait Value: Sized {
    /// Whether the type is string-like, so that reading keeps an invalid value in it.
    const KEEPS_INVALID: bool;

    fn accepts(text: &str) -> bool;
    /// What a valid value is, to follow "it must be".
    fn expected() -> String;
    /// Does not check the value.
    fn from_spelling(text: &str) -> Option<Self>;
    fn spelling(&self) -> &str;
}

#[doc(hidden)]
pub fn checked<T: Value>(text: &str) -> Result<T, Error> {
    T::from_spelling(text)
        .filter(|_| T::accepts(text))
        .ok_or_else(|| {
            Error::new(
                Code::InvalidAttribute,
                format!("the value is {}; it must be {}", quote(text), T::expected()),
            )
        })
}

/// A value as it is written. Short ones take no allocation.
#[doc(hidden)]
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Spelling(SmolStr);

impl Spelling {
    #[inline]
    pub fn new(text: &str) -> Self {
        Self(SmolStr::new(text))
    }

    /// The shortest `xsd:double` that reads back as this number.
    pub fn from_f64(number: f64) -> Self {
        Self::new(&number.to_string().replace("inf", "INF"))
    }

    #[inline]
    pub fn as_str(&self) -> &str {
        &self.0
    }

    #[inline]
    pub fn to_bool(&self) -> bool {
        matches!(xml::trim(&self.0), "true" | "1")
    }

    pub fn to_f64(&self) -> f64 {
        let parse = |text: &str| text.parse().unwrap_or(f64::NAN);
        let text = xml::trim(&self.0);
        text.split_once('/')
            .map_or_else(|| parse(text), |(above, below)| parse(above) / parse(below))
    }
}

impl fmt::Debug for Spelling {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_str().fmt(f)
    }
}

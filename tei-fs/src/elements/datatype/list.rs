//! Attributes that hold several values.

use std::fmt;
use std::marker::PhantomData;
use std::str::FromStr;

use super::{Spelling, Value, checked};
use crate::diagnostic::Error;
use crate::xml;

/// One or more values, separated by white space. It keeps its spelling.
///
/// ```
/// use tei_fs::elements::{List, Pointer};
///
/// let mut feats: List<Pointer> = "#dual  #ergative".parse()?;
/// feats.push(&"#animate".parse()?);
/// assert_eq!(feats.tokens().collect::<Vec<_>>(), ["#dual", "#ergative", "#animate"]);
/// assert!(List::<Pointer>::new(" ").is_err());
/// # Ok::<(), tei_fs::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct List<T>(Spelling, PhantomData<T>);

impl<T: Value> List<T> {
    /// Checks each value.
    ///
    /// # Errors
    ///
    /// If there is no value, or one that the schema refuses.
    pub fn new(text: &str) -> Result<Self, Error> {
        checked(text)
    }

    /// The list of these values, unless there are none.
    pub fn from_values(values: impl IntoIterator<Item = T>) -> Option<Self> {
        let mut text = String::new();
        for value in values {
            text.extend([value.spelling(), " "]);
        }
        Self::from_spelling(xml::trim(&text)).filter(|list| !list.as_str().is_empty())
    }

    /// Adds a value at the end.
    pub fn push(&mut self, value: &T) {
        self.0 = Spelling::new(&format!("{self} {}", value.spelling()));
    }

    /// The values.
    pub fn iter(&self) -> impl Iterator<Item = T> + Clone {
        self.tokens().filter_map(T::from_spelling)
    }
}

impl<T> List<T> {
    /// The whole list as it is spelled.
    #[inline]
    pub fn as_str(&self) -> &str {
        self.0.as_str()
    }

    /// The spelling of each value.
    #[inline]
    pub fn tokens(&self) -> impl Iterator<Item = &str> + Clone {
        xml::tokens(self.as_str())
    }
}

impl<T: Value> Value for List<T> {
    const KEEPS_INVALID: bool = T::KEEPS_INVALID;

    fn accepts(text: &str) -> bool {
        !xml::trim(text).is_empty() && xml::tokens(text).all(T::accepts)
    }

    fn expected() -> String {
        format!("one or more values, each {}", T::expected())
    }

    fn from_spelling(text: &str) -> Option<Self> {
        Some(Self(Spelling::new(text), PhantomData))
    }

    fn spelling(&self) -> &str {
        self.as_str()
    }
}

impl<T: Value> From<T> for List<T> {
    fn from(value: T) -> Self {
        Self(Spelling::new(value.spelling()), PhantomData)
    }
}

impl<T: Value> FromStr for List<T> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        checked(text)
    }
}

impl<T> fmt::Display for List<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl<T> fmt::Debug for List<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.tokens()).finish()
    }
}

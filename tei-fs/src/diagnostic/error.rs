use std::fmt;

use super::{Code, Diagnostic, Place};

/// Why a call could not do its job. It prints its place, if it has one, and the cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    code: Code,
    message: String,
    place: Option<Place>,
}

impl Error {
    pub(crate) fn new(code: Code, message: impl Into<String>) -> Self {
        Self(Box::new(Details {
            code,
            message: message.into(),
            place: None,
        }))
    }

    pub(crate) fn at(mut self, place: Place) -> Self {
        self.0.place = Some(place);
        self
    }

    pub(crate) fn io(name: impl fmt::Display, cause: impl fmt::Display) -> Self {
        Self::new(Code::Io, format!("{name}: {cause}"))
    }

    /// The kind of error.
    pub fn code(&self) -> Code {
        self.0.code
    }

    /// The cause, without the place.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// Where in the input the cause is.
    pub fn place(&self) -> Option<&Place> {
        self.0.place.as_ref()
    }

    /// The error as a finding, if it has a place.
    pub fn to_diagnostic(&self) -> Option<Diagnostic> {
        Some(Diagnostic::new(
            self.code(),
            self.place()?.clone(),
            self.message(),
        ))
    }
}

impl From<Diagnostic> for Error {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::new(diagnostic.code(), diagnostic.message()).at(diagnostic.place().clone())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(place) = self.place() {
            write!(f, "{place}: ")?;
        }
        f.write_str(self.message())
    }
}

impl std::error::Error for Error {}

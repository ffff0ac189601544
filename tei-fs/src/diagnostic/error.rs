use std::fmt;

use super::{Code, Diagnostic, Message, Place, Remedy};

/// Why a call could not do its job. It prints its place, if it has one, the cause and the help.
#[derive(Clone, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, PartialEq, Eq)]
struct Details {
    message: Message,
    place: Option<Place>,
}

impl Error {
    pub(crate) fn new(code: Code, cause: impl Into<String>) -> Self {
        Self::from_message(Message::new(code, cause))
    }

    pub(super) fn from_message(message: Message) -> Self {
        Self(Box::new(Details {
            message,
            place: None,
        }))
    }

    #[doc(hidden)]
    #[must_use]
    pub fn at(mut self, place: Place) -> Self {
        self.0.place = Some(place);
        self
    }

    pub(crate) fn io(name: impl fmt::Display, cause: impl fmt::Display) -> Self {
        Message::new(Code::Io, format!("{name}: {cause}"))
            .with_subject(name.to_string())
            .into_error()
    }

    pub(crate) fn content(&self) -> &Message {
        &self.0.message
    }

    /// The kind of error.
    pub fn code(&self) -> Code {
        self.0.message.code
    }

    /// The name, pointer or file that it is about, if it is about one.
    pub fn subject(&self) -> Option<&str> {
        self.0.message.subject.as_deref()
    }

    /// The cause, without the place and the help.
    pub fn message(&self) -> &str {
        &self.0.message.text
    }

    /// What to change in the input.
    pub fn help(&self) -> Option<&str> {
        self.0.message.help.as_deref()
    }

    /// The option of the reader that may help.
    pub fn remedy(&self) -> Option<&Remedy> {
        self.0.message.remedy.as_ref()
    }

    /// Where in the input the cause is.
    pub fn place(&self) -> Option<&Place> {
        self.0.place.as_ref()
    }

    /// The error as a finding, if it has a place.
    pub fn to_diagnostic(&self) -> Option<Diagnostic> {
        let place = self.place()?.clone();
        Some(Diagnostic::new(self.content().clone(), place))
    }
}

impl From<Diagnostic> for Error {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::from_message(diagnostic.content().clone()).at(diagnostic.place().clone())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(place) = self.place() {
            write!(f, "{place}: ")?;
        }
        self.content().fmt(f)
    }
}

/// This is what a `main` that returns the error prints, so it is for people too.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} [{}]", self.code())
    }
}

impl std::error::Error for Error {}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_error_that_ends_a_program_reads_as_a_line() {
        let place = Place::in_text("a.xml", "\n<fs/>", 1);
        let error = Error::new(Code::TypeMismatch, "it does not fit").at(place);
        assert_eq!(
            format!("{error:?}"),
            "a.xml:2:1: it does not fit [type-mismatch]"
        );
    }
}

use std::fmt;

use super::{Code, Place, Severity};

/// A finding at a byte offset, for code that does not know which file it reads.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    pub(crate) offset: usize,
    pub(crate) code: Code,
    pub(crate) message: String,
}

impl Note {
    pub(crate) fn new(offset: usize, code: Code, message: impl Into<String>) -> Self {
        Self {
            offset,
            code,
            message: message.into(),
        }
    }
}

/// Something found in a file. It prints as `file:line:column: severity[code]: message`.
///
/// ```
/// let document = tei_fs::Document::parse("<p>\n<fs feats='#gone'/></p>")?;
/// let finding = &document.diagnostics()[0];
/// assert_eq!((finding.code(), finding.place().line()), (tei_fs::Code::DanglingPointer, 2));
/// # Ok::<(), tei_fs::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    code: Code,
    message: Box<str>,
    place: Place,
    related: Option<Place>,
}

impl Diagnostic {
    pub(crate) fn new(code: Code, place: Place, message: impl Into<Box<str>>) -> Self {
        Self {
            code,
            message: message.into(),
            place,
            related: None,
        }
    }

    pub(crate) fn with_related(self, related: Option<Place>) -> Self {
        Self { related, ..self }
    }

    /// The kind of finding.
    pub fn code(&self) -> Code {
        self.code
    }

    /// How much it matters.
    pub fn severity(&self) -> Severity {
        self.code.severity()
    }

    /// The cause and, where there is one, the mend.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// Where it is.
    pub fn place(&self) -> &Place {
        &self.place
    }

    /// The declaration that it conflicts with: the rule broken, or the first use of an id.
    pub fn related(&self) -> Option<&Place> {
        self.related.as_ref()
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{}: {}[{}]: {}",
            self.place,
            self.severity(),
            self.code,
            self.message
        )?;
        match &self.related {
            Some(related) => write!(f, " (see {related})"),
            None => Ok(()),
        }
    }
}

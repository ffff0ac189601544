//! Bytes to text to nodes, and back. The crate `fs-xml` does the work.
//!
//! This module turns its places and errors into ours, so that none of its types is in a public
//! signature.

use std::borrow::Cow;
use std::ops::{Deref, DerefMut};

use fs_xml::ErrorKind;
pub use fs_xml::{Attribute, Child, Cursor, Name};
pub(crate) use fs_xml::{
    Edit, Opening, RawAttribute, Tag, TagKind, Tags, Tree, Window, XML_NAMESPACE,
};
pub(crate) use fs_xml::{
    PLACEHOLDER, character_data, escape_attribute, escape_text, is_name, is_space, tokens, trim,
};

use crate::diagnostic::{Code, Diagnostic, Error, Message, PendingDiagnostic, Place};

/// The text with runs of white space made one space, and none at either end.
// Not a re-export, because generated code names it and it must stay an item of this crate.
#[doc(hidden)]
#[inline]
pub fn collapse(text: &str) -> Cow<'_, str> {
    fs_xml::collapse(text)
}

/// Our form of an error of the XML layer. A `From` would make their type public.
pub(crate) fn error(cause: fs_xml::Error) -> Error {
    let code = match cause.kind() {
        ErrorKind::Malformed | ErrorKind::InvalidInclude => Code::MalformedXml,
        ErrorKind::LimitExceeded => Code::LimitExceeded,
        ErrorKind::Unwritable => Code::Unwritable,
        ErrorKind::MissingResource => Code::MissingFile,
        ErrorKind::InclusionLoop => Code::PointerCycle,
        ErrorKind::DanglingPointer => Code::DanglingPointer,
        ErrorKind::Unsupported | ErrorKind::InvalidPattern => Code::UnsupportedPointer,
    };

    let mut message = Message::new(code, cause.message());
    message.subject = cause.subject().map(str::to_owned);
    message.help = cause.help().map(str::to_owned);

    match cause.place() {
        Some(place) => message.into_error().at(Place::new(place.clone())),
        None => message.into_error(),
    }
}

/// An [`fs_xml::File`] whose places and errors are ours.
pub(crate) struct File(pub(crate) fs_xml::File);

impl File {
    pub(crate) fn decode(name: &str, bytes: Vec<u8>) -> Result<Self, Error> {
        fs_xml::File::decode(name, bytes).map(Self).map_err(error)
    }

    pub(crate) fn from_text(name: &str, text: &str) -> Result<Self, Error> {
        fs_xml::File::from_text(name, text).map(Self).map_err(error)
    }

    pub(crate) fn parse<T>(
        &self,
        window: &Window,
        visit: impl FnOnce(Cursor<'_>) -> T,
    ) -> Result<T, Error> {
        self.0.parse(window, visit).map_err(error)
    }

    pub(crate) fn parse_with(
        &self,
        window: &Window,
        shortcut: fs_xml::Shortcut<'_>,
    ) -> Result<Tree<'_>, Error> {
        self.0.parse_with(window, shortcut).map_err(error)
    }

    pub(crate) fn place(&self, offset: usize) -> Place {
        Place::new(self.0.place(offset))
    }

    pub(crate) fn diagnostic(&self, pending: PendingDiagnostic) -> Diagnostic {
        Diagnostic::new(pending.message, self.place(pending.offset))
    }

    pub(crate) fn edited_bytes(&self, edits: Vec<Edit>, keep_last: bool) -> Result<Vec<u8>, Error> {
        self.0.edited_bytes(edits, keep_last).map_err(error)
    }
}

impl Deref for File {
    type Target = fs_xml::File;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl DerefMut for File {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

/// An [`fs_xml::Writer`] whose error is ours.
pub struct Writer(fs_xml::Writer);

impl Writer {
    pub(crate) fn compact() -> Self {
        Self(fs_xml::Writer::compact())
    }

    pub(crate) fn indented(line_start: &str) -> Self {
        Self(fs_xml::Writer::indented(line_start))
    }

    pub(crate) fn finish(self) -> Result<String, Error> {
        self.0.finish().map_err(error)
    }
}

impl Deref for Writer {
    type Target = fs_xml::Writer;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl DerefMut for Writer {
    #[inline]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

//! XML as the crates of tei-fs read and write it: encodings, the internal subset, XInclude, addresses and escaping.
//!
//! **This crate is internal.** It serves `tei-fs` and `fs-gen`, which name its exact version, and
//! any release may change it. It knows nothing of feature structures, and it opens no file.
//!
//! 1. [`File`] decodes the bytes. What stands between the stored text and the parser, such as
//!    entities and [`xinclude`], is a *rewriting* of the text with a map back, so that a [`Place`] and an [`Edit`]
//!    still refer to what is stored.
//! 2. [`Tags`] finds where tags begin and end, without judging them.
//! 3. A long text is parsed one [`Window`] at a time, and a [`Cursor`] walks the result.
//! 4. [`Writer`] writes new markup.
//!
//! Beside these stand the two small languages that pointers use: [`address`] and [`Pattern`].

pub mod address;
mod dtd;
mod encoding;
mod error;
mod file;
mod mapped;
mod pattern;
mod place;
mod rewriting;
mod syntax;
mod tags;
mod tree;
mod window;
mod writer;
pub mod xinclude;

pub use dtd::{EntityLoader, PLACEHOLDER, UnreadEntity};
pub use encoding::RawFile;
pub use error::{Error, ErrorKind, Position};
pub use file::{File, IncludedRange};
pub use pattern::{Groups, Pattern};
pub use place::{Place, SourceText};
pub use rewriting::Edit;
pub use syntax::{
    attribute_value, character_data, collapse, escape_attribute, escape_text, is_char, is_name,
    is_ncname, is_space, reference_name, referenced_char, tokens, trim, unescape,
};
pub use tags::{RawAttribute, Tag, TagKind, Tags};
pub use tree::{Attribute, Child, Cursor, Opening, Shortcut, Tree};
pub use window::Window;
pub use writer::{Name, Writer};

/// The namespace of the prefix `xml`.
pub const XML_NAMESPACE: &str = "http://www.w3.org/XML/1998/namespace";

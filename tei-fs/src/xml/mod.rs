//! Bytes to text to nodes, and back. This module knows nothing of feature structures.
//!
//! roxmltree is the only parser, and no other module sees it. [`Tags`] merely finds where tags
//! begin and end, so that a long text can be handed to the parser one [`Window`] at a time.

mod cursor;
mod encoding;
mod entities;
mod file;
mod syntax;
mod tags;
mod window;
mod writer;

pub use cursor::{Attribute, Child, Cursor};
use file::apply;
pub(crate) use file::{Edit, File};
pub use syntax::collapse;
pub(crate) use syntax::{escape_attribute, escape_text, is_name, is_space, tokens, trim, unescape};
pub(crate) use tags::{RawAttribute, Tag, TagKind, Tags};
pub(crate) use window::Window;
pub use writer::{Name, Writer};

pub(crate) const XML_NAMESPACE: &str = "http://www.w3.org/XML/1998/namespace";

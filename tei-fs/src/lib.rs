//! TEI feature structures.
#![allow(dead_code, unused_imports)]

// Generated code names this crate as a user's would.
extern crate self as tei_fs;

mod diagnostic;
mod document;
pub mod elements;
pub mod mapping;
mod resolve;
mod source;
mod stack;
pub mod system;
pub mod value;
mod xml;

pub use diagnostic::{Code, Diagnostic, Error, Place, Severity};
pub use document::{Annotation, Document, Editor, Entry, Reader, Summary};
pub use document::{LibraryWriter, declaration, from_str, to_string};
pub use fs_derive::{DeclareFs, FromFs, ToFs};
pub use mapping::{Alternation, Bag, DeclareFs, FromFs, Negation, Shared, ToFs};
pub use source::Dialect;
pub use system::FeatureSystem;
pub use value::Value;

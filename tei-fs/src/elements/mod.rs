//! What a file says: one struct for each element of TEI's module `iso-fs`.
//!
//! The structs, the enums and the datatypes are generated from the schema. A required child is a
//! field, an optional one an `Option`, a repeated one a `Vec` and a choice an enum. Attribute values
//! keep their spelling. Attributes that many elements share, such as `n` and `copyOf`, are reached
//! through methods such as [`Fs::global`].
//!
//! ```
//! use tei_fs::elements::{F, Fs, Symbol};
//!
//! let mut case = F::new("case".parse()?);
//! case.content = Some(Symbol::new("ergative".parse()?).into());
//! let mut noun = Fs::new();
//! noun.features.push(case);
//! assert!(noun.to_xml()?.contains(r#"<symbol value="ergative"/>"#));
//! assert_eq!(noun.to_xml()?.parse::<Fs>()?, noun);
//! # Ok::<(), tei_fs::Error>(())
//! ```
//!
//! Reading recovers from what breaks the schema, and loses nothing. What has no field (a comment,
//! stray text, a foreign attribute, a second value in an `f`) stays on the element, is seen through
//! [`ElementRef::children`] and [`ElementRef::attributes`], and is written back in its place. An
//! element that lacks a required part is kept whole as a [`Raw`] element.
//!
//! ```
//! use tei_fs::elements::{Element, ElementRef};
//!
//! let parsed = Element::read_all(r#"<f name="tone"><numeric value="2"/><numeric value="3"/></f>"#)?;
//! assert_eq!(parsed.diagnostics[0].code(), tei_fs::Code::SeveralValues);
//! let tones = parsed.nodes[0].as_ref().children().filter_map(|child| match child.element()? {
//!     ElementRef::Numeric(numeric) => Some(numeric.value.to_f64()),
//!     _ => None,
//! });
//! assert_eq!(tones.collect::<Vec<_>>(), [2.0, 3.0]);
//! # Ok::<(), tei_fs::Error>(())
//! ```

#[doc(hidden)]
#[path = "runtime/mod.rs"]
pub mod __runtime;
mod datatype;
#[rustfmt::skip]
mod generated;
mod internal;
#[cfg(test)]
mod tests;
pub mod tree;

pub use datatype::List;
pub use generated::*;
pub(crate) use internal::{Unchecked, is_module_element, read, set_shared};

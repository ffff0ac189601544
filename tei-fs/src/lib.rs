//! TEI feature structures.
#![allow(dead_code, unused_imports)]

mod diagnostic;
mod stack;
pub mod system;
pub mod value;
mod xml;

pub use diagnostic::{Code, Diagnostic, Error, Place, Severity};
pub use value::Value;

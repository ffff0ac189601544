//! TEI feature structures.
#![allow(dead_code, unused_imports)]

mod diagnostic;
mod stack;
mod xml;

pub use diagnostic::{Code, Diagnostic, Error, Place, Severity};

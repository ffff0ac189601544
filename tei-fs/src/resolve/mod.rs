//! Elements to values, and values to elements.

mod labels;
mod markup;
mod pointers;
mod resolver;
mod structures;
mod unresolve;
mod values;

pub(crate) use markup::{Markup, Role, copied, text_of};
pub(crate) use resolver::{Meaning, Resolver};
pub(crate) use unresolve::{Unresolver, valid_element};
pub(crate) use values::truth;

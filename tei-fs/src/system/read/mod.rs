//! From `fsDecl` and `fsdLink` elements to declarations.

mod elements;
mod links;

pub(super) use elements::{PLACEHOLDER, UNDERSPECIFIED};
pub(crate) use links::{Link, outward_links, read_declarations};

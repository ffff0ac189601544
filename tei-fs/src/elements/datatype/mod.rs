//! Attribute values: how they are kept, and XML Schema's rules for them.

mod lexical;
mod list;
mod rule;
mod uri;
mod value;

pub use lexical::{Base, collapse};
pub use list::List;
pub use rule::{Datatype, Facet, Pattern, Rule};
pub use value::{Spelling, Value, checked};

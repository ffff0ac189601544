//! Feature system declarations.

mod declaration;

pub use declaration::{Constraint, DefaultValue, FeatureDeclaration, TypeDeclaration};

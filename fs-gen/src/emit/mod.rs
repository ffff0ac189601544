//! Shapes to Rust source: one function for each generated file.

mod any;
mod attributes;
mod choices;
mod datatypes;
mod docs;
mod format;
mod schema;
mod structs;
mod tables;
mod types;

use quote::quote;

use crate::error::Result;
use crate::shapes::Shapes;
use types::ident;

/// The names and texts of the files of one Rust module.
pub(crate) fn files(shapes: &Shapes) -> Result<Vec<(String, String)>> {
    let modules = [
        ("any", "Any element, owned or borrowed.", any::items(shapes)),
        (
            "attributes",
            "One struct for each attribute class.",
            attributes::items(shapes),
        ),
        (
            "choices",
            "One enum for each model class and each choice of children.",
            choices::items(shapes),
        ),
        (
            "datatypes",
            "One type for each datatype and each closed list of values.",
            datatypes::items(shapes),
        ),
        (
            "schema",
            "What each element may hold, and how it is read.",
            schema::items(shapes),
        ),
        (
            "structs",
            "One struct for each element.",
            structs::items(shapes),
        ),
    ];
    let names: Vec<_> = modules.iter().map(|(name, ..)| ident(name)).collect();
    let public = names.iter().filter(|name| *name != "schema");
    // A user's crate need not use every item, and a schema need not fill every file.
    let root = quote! {
        #(#[allow(dead_code, clippy::enum_variant_names, clippy::large_enum_variant, clippy::too_many_arguments)] mod #names;)*
        #[allow(unused_imports)]
        pub use self::{#(#public::*),*};
    };
    let mut files = vec![("mod.rs".to_owned(), format::file(root)?)];
    for (name, summary, items) in modules {
        let siblings = names.iter().filter(|sibling| *sibling != name);
        let summary = format!(" {summary}");
        let file = quote! {
            #![doc = #summary]
            #[allow(unused_imports)]
            use super::{#(#siblings::*),*};
            #[allow(unused_imports)]
            use ::tei_fs::elements::__runtime as rt;
            #items
        };
        files.push((format!("{name}.rs"), format::file(file)?));
    }
    Ok(files)
}

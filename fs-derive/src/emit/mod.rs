//! The impls. Each sits in an anonymous constant, and names everything through `__fs`.

mod declare;
mod fields;
mod read;
mod shapes;
mod write;

use proc_macro2::TokenStream;
use quote::quote;

use crate::Trait;
use crate::ast::Container;
use crate::attributes::Key;
use crate::bounds::where_clause;

pub fn implementation(container: &Container<'_>, derived: Trait) -> TokenStream {
    let body = match derived {
        Trait::Write => write::body(container),
        Trait::Read => read::body(container),
        Trait::Declare => declare::body(container),
    };
    let library = container.item.attributes.path(Key::Crate);
    let library = library.map_or_else(|| quote!(::tei_fs), |path| quote!(#path));
    let (ident, path) = (container.item.ident, derived.path());
    let (parameters, arguments, _) = container.generics.split_for_impl();
    let where_clause = where_clause(container, derived);
    let shape = shapes::constant(container, derived);
    let assertions = shapes::assertions(container, derived);
    quote! {
        const _: () = {
            use #library::mapping::derived as __fs;

            #[automatically_derived]
            impl #parameters #path for #ident #arguments #where_clause {
                #shape
                #body
            }

            #assertions
        };
    }
}

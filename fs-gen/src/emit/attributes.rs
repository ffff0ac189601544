//! Fields for attributes, and the structs of attribute classes.

use proc_macro2::TokenStream;
use quote::quote;

use super::docs::{code, doc, prose};
use super::types::ident;
use crate::shapes::{AttributeField, Shapes};

pub(super) fn items(shapes: &Shapes) -> TokenStream {
    let classes = shapes.classes.iter().map(|class| {
        let name = ident(&class.name);
        let docs = doc(&[
            &prose(class.doc.as_ref()),
            &format!("The attributes of the class {}.", code(&class.ident)),
        ]);
        let fields = class.attributes.iter().map(field);
        let defaults: Vec<_> = class.attributes.iter().filter_map(default_method).collect();
        let methods = (!defaults.is_empty()).then(|| quote!(impl #name { #(#defaults)* }));
        quote! {
            #docs
            #[derive(Clone, Debug, Default, PartialEq, Eq)]
            #[non_exhaustive]
            pub struct #name { #(#fields,)* }

            #methods
        }
    });
    classes.collect()
}

pub(super) fn field(attribute: &AttributeField) -> TokenStream {
    let (name, value) = (ident(&attribute.name), attribute.value_type());
    let value = if attribute.required {
        value
    } else {
        quote!(Option<#value>)
    };
    let docs = doc(&[&format!(
        "{} The attribute {}.",
        prose(attribute.doc.as_ref()),
        code(&attribute.attribute.to_string())
    )]);
    quote!(#docs pub #name: #value)
}

pub(super) fn default_method(attribute: &AttributeField) -> Option<TokenStream> {
    let default = attribute.default.as_ref()?;
    let (field, value) = (ident(&attribute.name), attribute.value_type());
    let method = ident(&format!(
        "{}_or_default",
        attribute.name.trim_end_matches('_')
    ));
    let docs = doc(&[&format!(
        "The attribute {}, or else the schema's default, {}.",
        code(&attribute.attribute.to_string()),
        code(default)
    )]);
    Some(quote! {
        #docs
        pub fn #method(&self) -> #value { rt::or_default(&self.#field, #default) }
    })
}

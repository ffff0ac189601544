//! The body of `impl DeclareFs`.

use proc_macro2::TokenStream;
use quote::quote;

use super::fields::{Fallback, descriptor, optional, optional_style, style, via};
use super::shapes;
use crate::Trait::{Declare, Write};
use crate::ast::{Container, Field, Form, Item, Role};
use crate::attributes::{Attributes, Key, Site};

pub fn body(container: &Container<'_>) -> TokenStream {
    let item = &container.item;
    let mut methods = TokenStream::new();
    let range = match (item.site, item.content()) {
        (Site::Enum, _) => enumeration(container),
        (Site::TupleStruct, _) => list(item),
        (_, Some(field)) => {
            let (ty, via) = (field.ty, via(field, Declare));
            methods.extend(quote! {
                fn is_optional() -> __fs::bool {
                    __fs::DeclareVia::<#ty>::is_optional(&#via)
                }
            });
            content(field, container.content_style(item, field))
        }
        _ => structure(
            &quote!(<Self as __fs::DeclareFs>::SHAPE),
            item,
            quote!(<Self as __fs::DeclareFs>::declare_features),
        ),
    };
    let features = match item.held() {
        Some(Field { ty, .. }) => {
            Some(quote!(<#ty as __fs::DeclareFs>::declare_features(__features);))
        }
        None => (item.site == Site::Struct).then(|| features(item)),
    };
    let features = features.into_iter();
    quote! {
        fn range(__declarer: &mut __fs::Declarer) -> __fs::Value {
            #range
        }

        #(fn declare_features(__features: &mut __fs::FeatureDeclarer<'_>) {
            #features
        })*

        #methods
    }
}

fn about(attributes: &Attributes) -> TokenStream {
    let description = optional(attributes.description.as_ref());
    let datcat = optional(attributes.text(Key::Datcat));
    quote!(__fs::About { description: #description, datcat: #datcat })
}

fn structure(shape: &TokenStream, item: &Item<'_>, declare: TokenStream) -> TokenStream {
    let about = about(&item.attributes);
    quote!(__fs::declare_structure::<Self>(&#shape, #about, __declarer, #declare))
}

fn content(field: &Field<'_>, style: Option<Key>) -> TokenStream {
    let (ty, style, via) = (field.ty, optional_style(style), via(field, Declare));
    quote!(__fs::declare_content::<#ty>(__declarer, #style, #via))
}

fn list(item: &Item<'_>) -> TokenStream {
    let members = item
        .live_fields()
        .map(|field| content(field, field.attributes.style()));
    quote!(__fs::list([#(#members),*]))
}

fn enumeration(container: &Container<'_>) -> TokenStream {
    let (symbols, others): (Vec<_>, Vec<_>) = container
        .live_variants()
        .partition(|it| container.form(it) == Form::Symbol);
    let names = symbols.iter().map(|variant| &variant.name.text);
    let others = others.into_iter().map(|variant| {
        let shape = shapes::of_item(container, variant, Declare);
        match (container.form(variant), variant.content(), variant.held()) {
            (Form::Bare, Some(field), _) => content(field, container.content_style(variant, field)),
            (_, _, Some(field)) => {
                let (ty, about) = (field.ty, about(&variant.attributes));
                let style = optional_style(field.attributes.style());
                quote!(__fs::declare_held::<Self, #ty>(const { &#shape }, #about, __declarer, #style))
            }
            _ => {
                let features = features(variant);
                structure(&quote!(const { #shape }), variant, quote!(|__features| { #features }))
            }
        }
    });
    let style = style(container.symbol_style());
    quote!(__fs::Value::alternation([__fs::declare_symbols(__declarer, #style, &[#(#names),*]), #(#others),*]))
}

/// Declares the item's fields in `__features`.
fn features(item: &Item<'_>) -> TokenStream {
    if item.site == Site::TupleVariant {
        let list = list(item);
        return quote!(__features.declare_list(|__declarer| #list););
    }
    let steps = item.fields.iter().map(|field| {
        let ty = field.ty;
        match field.role() {
            Role::Id | Role::Skipped => TokenStream::new(),
            Role::Base => quote!(__features.inherit::<#ty>();),
            Role::Flattened => quote!(<#ty as __fs::DeclareFs>::declare_features(__features);),
            Role::Feature => {
                let (descriptor, about) = (descriptor(field), about(&field.attributes));
                let default = optional(Fallback::of(item, field).function(field).map(|function| {
                    let via = via(field, Write);
                    quote!(__fs::written_default::<#ty>(#descriptor, #via, #function))
                }));
                let via = via(field, Declare);
                quote!(__features.declare::<#ty>(#descriptor, #about, #via, #default);)
            }
        }
    });
    steps.collect()
}

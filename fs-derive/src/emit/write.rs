//! The body of `impl ToFs`.

use proc_macro2::TokenStream;
use quote::quote;

use super::fields::{Fallback, descriptor, optional_style, style, via};
use super::shapes;
use crate::Trait::Write;
use crate::ast::{Container, Field, Form, Item, Role};
use crate::attributes::Site;

pub fn body(container: &Container<'_>) -> TokenStream {
    let item = &container.item;
    let pattern = pattern(quote!(Self), item);
    let mut methods = TokenStream::new();
    let value = match (item.site, item.content()) {
        (Site::Enum, _) => enumeration(container),
        (Site::TupleStruct, _) => {
            let list = list(item);
            quote!(let #pattern = self; #list)
        }
        (_, Some(field)) => {
            let forward = |method| {
                let (style, via) = (
                    optional_style(container.content_style(item, field)),
                    via(field, Write),
                );
                let member = &field.member;
                quote! {
                    __fs::write_content(__encoder, #style, |__encoder| {
                        __fs::WriteVia::#method(&#via, &self.#member, __encoder)
                    })
                }
            };
            let feature = forward(quote!(write_feature));
            methods.extend(quote! {
                fn to_feature(&self, __encoder: &mut __fs::Encoder) -> __fs::Result<__fs::Option<__fs::Value>> {
                    #feature
                }
            });
            forward(quote!(write_value))
        }
        _ => quote!(__fs::write_struct(self, __encoder)),
    };
    if item.site == Site::Struct || item.held().is_some() {
        let features = features(item);
        methods.extend(quote! {
            fn write_features(&self, __features: &mut __fs::FeatureWriter<'_>) -> __fs::Result<()> {
                let #pattern = self;
                #features
            }
        });
    }
    quote! {
        fn to_fs(&self, __encoder: &mut __fs::Encoder) -> __fs::Result<__fs::Value> {
            #value
        }

        #methods
    }
}

fn pattern(path: TokenStream, item: &Item<'_>) -> TokenStream {
    let fields = item.live_fields().map(
        |Field {
             member, binding, ..
         }| quote!(#member: #binding),
    );
    quote!(#path { #(#fields,)* .. })
}

fn enumeration(container: &Container<'_>) -> TokenStream {
    let variants = container.variants.as_deref().unwrap_or_default();
    if variants.is_empty() {
        return quote!(match *self {});
    }
    let mut positions = 0_usize..;
    let arms = variants.iter().map(|variant| {
        let (ident, name) = (variant.ident, &variant.name.text);
        let pattern = pattern(quote!(Self::#ident), variant);
        let value = match (container.form(variant), variant.content()) {
            (Form::Skipped, _) => {
                let message = format!("`{}::{ident}` is skipped, and cannot be written", container.item.ident);
                quote!(__fs::Err(__fs::MappingError::new(#message)))
            }
            (Form::Symbol, _) => {
                let style = style(container.symbol_style());
                quote!(__fs::write_symbol(__encoder, #style, #name))
            }
            (Form::Bare, Some(field)) => {
                let (binding, via) = (&field.binding, via(field, Write));
                let style = optional_style(container.content_style(variant, field));
                quote!(__variants.write_bare(__encoder, #style, #via, #binding))
            }
            _ => {
                let (position, features) = (positions.next(), features(variant));
                quote!(__fs::write_structure(__variants.shape_to_write(#position)?, __encoder, |__features| { #features }))
            }
        };
        quote!(#pattern => #value,)
    });
    let table = shapes::variants(container, Write);
    quote! {
        let __variants = #table;
        match self { #(#arms)* }
    }
}

/// Writes the bound fields to `__features`.
fn features(item: &Item<'_>) -> TokenStream {
    if let Some(Field {
        binding,
        attributes,
        ..
    }) = item.held()
    {
        let style = optional_style(attributes.style());
        return match item.site {
            Site::Newtype => quote!(__fs::ToFs::write_features(#binding, __features)),
            _ => quote!(__fs::write_held(__features, #style, #binding)),
        };
    }
    if item.site == Site::TupleVariant {
        let list = list(item);
        return quote!(__features.write_list(|__encoder| #list));
    }
    let steps = item.live_fields().map(|field| {
        let Field { binding, ty, .. } = field;
        let (descriptor, via) = (descriptor(field), via(field, Write));
        match (field.role(), Fallback::of(item, field)) {
            (Role::Id, _) => quote!(__features.write_id::<#ty>(#via, #binding)),
            (Role::Flattened | Role::Base, _) => {
                quote!(<#ty as __fs::ToFs>::write_features(#binding, __features))
            }
            (_, Fallback::Function(default)) => {
                quote!(__features.write_or::<#ty>(#descriptor, #via, #binding, #default))
            }
            _ => quote!(__features.write::<#ty>(#descriptor, #via, #binding)),
        }
    });
    quote!(#(#steps?;)* __fs::Ok(()))
}

fn list(item: &Item<'_>) -> TokenStream {
    let members = item.live_fields().enumerate().map(|(position, field)| {
        let Field { binding, ty, .. } = field;
        let (style, via) = (optional_style(field.attributes.style()), via(field, Write));
        quote!(__fs::write_member::<#ty>(__encoder, #position, #style, #via, #binding)?)
    });
    quote!(__fs::Ok(__fs::list([#(#members),*])))
}

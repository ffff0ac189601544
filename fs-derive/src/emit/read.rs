//! The body of `impl FromFs`.

use proc_macro2::TokenStream;
use quote::quote;

use super::fields::{Fallback, descriptor, optional, optional_style, via};
use super::shapes;
use crate::Trait::Read;
use crate::ast::{Container, Field, Form, Item, Role};
use crate::attributes::{Key, Site};

pub fn body(container: &Container<'_>) -> TokenStream {
    let (item, path) = (&container.item, &quote!(Self));
    let mut methods = TokenStream::new();
    let (value, recognizes) = match item.site {
        Site::Enum => enumeration(container),
        Site::TupleStruct => {
            let (length, members) = (item.live_fields().count(), members(path, item));
            let value = quote! {
                let __members = &mut __fs::MemberReader::new(__value, #length, __decoder)?;
                #members
            };
            (value, quote!(false))
        }
        Site::Newtype => {
            let feature = content(container, path, item, quote!(read_feature));
            methods.extend(quote! {
                fn from_feature(__value: __fs::Option<&__fs::Value>, __decoder: &mut __fs::Decoder<'_>) -> __fs::Result<Self> {
                    #feature
                }
            });
            (
                content(container, path, item, quote!(read_value)),
                content_recognizes(item),
            )
        }
        _ => (
            quote!(__fs::read_struct(__value, __decoder)),
            quote!(<Self as __fs::FromFs>::SHAPE.recognizes(__value, __decoder)),
        ),
    };
    if item.site == Site::Struct || item.held().is_some() {
        let features = features(path, item);
        methods.extend(quote! {
            fn read_features(__features: &mut __fs::FeatureReader<'_, '_>) -> __fs::Result<Self> {
                #features
            }
        });
    }
    quote! {
        fn from_fs(__value: &__fs::Value, __decoder: &mut __fs::Decoder<'_>) -> __fs::Result<Self> {
            #value
        }

        fn recognizes(__value: &__fs::Value, __decoder: &__fs::Decoder<'_>) -> __fs::bool {
            #recognizes
        }

        #methods
    }
}

/// The bodies of `from_fs` and of `recognizes`.
fn enumeration(container: &Container<'_>) -> (TokenStream, TokenStream) {
    let mut positions = 0_usize..;
    let arms = container.live_variants().enumerate().map(|(number, variant)| {
        let ident = variant.ident;
        let path = &quote!(Self::#ident);
        let value = match container.form(variant) {
            Form::Bare => content(container, path, variant, quote!(read_value)),
            Form::Structure => {
                let (position, features) = (positions.next(), features(path, variant));
                quote!(__fs::read_structure(&__variants.structures[#position].0, __value, __decoder, |__features| #features))
            }
            Form::Symbol | Form::Skipped => quote!(__fs::Ok(#path)),
        };
        quote!(#number => #value,)
    });
    let table = shapes::variants(container, Read);
    let read = quote! {
        let __variants = #table;
        __variants.read(__value, __decoder, &|__number, __value, __decoder| match __number {
            #(#arms)*
            _ => __fs::Err(__fs::MappingError::expected("a variant", __value)),
        })
    };
    let bare = container
        .live_variants()
        .filter(|it| container.form(it) == Form::Bare);
    let bare = bare.map(content_recognizes);
    (
        read,
        quote!(let __variants = #table; __variants.recognizes(__value, __decoder) #(|| #bare)*),
    )
}

/// `Ok` of the item, with `read` giving each field that is not skipped.
fn construct(
    path: &TokenStream,
    item: &Item<'_>,
    read: impl Fn(&Field<'_>) -> TokenStream,
) -> TokenStream {
    let fields = item.fields.iter().map(|field| {
        let member = &field.member;
        if field.role() != Role::Skipped {
            let value = read(field);
            return quote!(#member: #value?);
        }
        let default = Fallback::of(item, field).function(field);
        let default = default.or_else(|| Fallback::OfItsType.function(field));
        quote!(#member: #default())
    });
    quote!(__fs::Ok(#path { #(#fields),* }))
}

fn content(
    container: &Container<'_>,
    path: &TokenStream,
    item: &Item<'_>,
    method: TokenStream,
) -> TokenStream {
    construct(path, item, |field| {
        let (ty, via) = (field.ty, via(field, Read));
        let style = optional_style(container.content_style(item, field));
        quote! {
            __fs::read_content(__decoder, #style, |__decoder| {
                __fs::ReadVia::<#ty>::#method(&#via, __value, __decoder)
            })
        }
    })
}

fn content_recognizes(item: &Item<'_>) -> TokenStream {
    match item.held() {
        Some(Field { ty, .. }) => quote!(<#ty as __fs::FromFs>::recognizes(__value, __decoder)),
        None => quote!(true),
    }
}

fn members(path: &TokenStream, item: &Item<'_>) -> TokenStream {
    construct(path, item, |field| {
        let (ty, via, style) = (
            field.ty,
            via(field, Read),
            optional_style(field.attributes.style()),
        );
        quote!(__members.read::<#ty>(#style, #via))
    })
}

/// Reads the item from `__features`.
fn features(path: &TokenStream, item: &Item<'_>) -> TokenStream {
    if item.site == Site::TupleVariant {
        let (length, members) = (item.live_fields().count(), members(path, item));
        return quote!(__features.read_list(#length, |__members| #members));
    }
    construct(path, item, |field| {
        let (ty, descriptor, via) = (field.ty, descriptor(field), via(field, Read));
        match (field.role(), Fallback::of(item, field)) {
            (role, _)
                if matches!(role, Role::Flattened | Role::Base) || item.site == Site::Newtype =>
            {
                quote!(<#ty as __fs::FromFs>::read_features(__features))
            }
            _ if item.site == Site::NewtypeVariant && !field.attributes.has(Key::With) => {
                let style = optional_style(field.attributes.style());
                quote!(__fs::read_held::<#ty>(__features, #style))
            }
            (Role::Id, fallback) => {
                let default = optional(fallback.function(field));
                quote!(__features.read_id::<#ty>(#via, #default))
            }
            (_, Fallback::None) => quote!(__features.read::<#ty>(#descriptor, #via)),
            (_, Fallback::OfItsType) => {
                quote!(__features.read_or_default::<#ty>(#descriptor, #via))
            }
            (_, Fallback::Function(default)) => {
                quote!(__features.read_or::<#ty>(#descriptor, #via, #default))
            }
        }
    })
}

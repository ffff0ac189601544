//! The pieces that all three impls say about a field.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{GenericArgument, PathArguments, Type};

use crate::Trait;
use crate::ast::{Field, Item};
use crate::attributes::Key;

/// Errors there point at `source`, but lints still know the code as a macro's.
fn at(source: &impl Spanned) -> Span {
    Span::mixed_site().located_at(source.span())
}

pub fn optional(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or_else(|| quote!(__fs::None), |value| quote!(__fs::Some(#value)))
}

pub fn style(key: Key) -> TokenStream {
    let variant = format_ident!("{}", heck::AsUpperCamelCase(key.name()).to_string());
    quote!(__fs::Style::#variant)
}

pub fn optional_style(key: Option<Key>) -> TokenStream {
    optional(key.map(style))
}

/// The `__fs::Field` with its name, aliases and style.
pub fn descriptor(field: &Field<'_>) -> TokenStream {
    let (name, aliases) = (&field.name.text, field.attributes.texts(Key::Alias));
    let style = optional_style(field.attributes.style());
    quote!(__fs::Field { name: #name, aliases: &[#(#aliases),*], style: #style })
}

/// How the field is mapped: by its own impl, or by its `with` module.
pub fn via(field: &Field<'_>, derived: Trait) -> TokenStream {
    let Some(module) = field.attributes.path(Key::With) else {
        return quote_spanned!(at(field.ty)=> __fs::Own);
    };
    let (wrapper, ty) = match content_of(field.ty, &["Option"]) {
        Some(content) => (quote!(__fs::WithInOption), content),
        None => (quote!(__fs::With), field.ty),
    };
    // Closures let the arguments coerce, and give the errors of a plain call.
    let function = match derived {
        Trait::Write => quote_spanned! {at(module)=>
            |__source: &#ty, __encoder: &mut __fs::Encoder| -> __fs::Result<__fs::Value> {
                #module::to_fs(__source, __encoder)
            }
        },
        Trait::Read => quote_spanned! {at(module)=>
            |__value: &__fs::Value, __decoder: &mut __fs::Decoder<'_>| -> __fs::Result<#ty> {
                #module::from_fs(__value, __decoder)
            }
        },
        Trait::Declare => quote_spanned!(at(module)=> #module::range),
    };
    quote!(#wrapper(#function))
}

/// The argument of `ty`, if that is spelt as one of the `wrappers`.
pub fn content_of<'a>(ty: &'a Type, wrappers: &[&str]) -> Option<&'a Type> {
    let last = match ty {
        Type::Group(group) => return content_of(&group.elem, wrappers),
        Type::Path(path) => path
            .path
            .segments
            .last()
            .filter(|last| wrappers.iter().any(|it| last.ident == it))?,
        _ => return None,
    };
    match &last.arguments {
        PathArguments::AngleBracketed(list) => match list.args.last()? {
            GenericArgument::Type(content) => Some(content),
            _ => None,
        },
        _ => None,
    }
}

/// What an omitted feature reads as.
pub enum Fallback {
    None,
    OfItsType,
    /// An expression that can be called with no arguments.
    Function(TokenStream),
}

impl Fallback {
    pub fn of(item: &Item<'_>, field: &Field<'_>) -> Self {
        let member = &field.member;
        match (
            field.attributes.path(Key::Default),
            item.attributes.path(Key::Default),
        ) {
            (Some(function), _) => Self::Function(quote!(#function)),
            _ if field.attributes.has(Key::Default) => Self::OfItsType,
            (_, Some(function)) => Self::Function(quote!((|| #function().#member))),
            _ if item.attributes.has(Key::Default) => {
                Self::Function(quote!((|| <Self as __fs::Default>::default().#member)))
            }
            _ => Self::None,
        }
    }

    pub fn function(self, field: &Field<'_>) -> Option<TokenStream> {
        let ty = field.ty;
        match self {
            Self::None => None,
            Self::OfItsType => Some(quote!(<#ty as __fs::Default>::default)),
            Self::Function(function) => Some(function),
        }
    }
}

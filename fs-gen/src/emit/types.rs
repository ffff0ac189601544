//! The tokens for names and types that several files use.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote};

use crate::model::Count;
use crate::shapes::{AttributeField, ChildField, Item, Shapes, Struct, constant_name};
use crate::xml::ns;

/// The shapes hold only legal names.
pub(crate) fn ident(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}

pub(super) fn number(number: usize) -> TokenStream {
    match number {
        Count::MANY => quote!(rt::MANY),
        _ => Literal::usize_unsuffixed(number).into_token_stream(),
    }
}

pub(super) fn namespace(namespace: &str) -> TokenStream {
    match namespace {
        ns::TEI => quote!(rt::TEI),
        ns::XML => quote!(rt::XML),
        other => quote!(#other),
    }
}

/// The name of a static that belongs to a type. Types that differ only in case get different names.
pub(super) fn static_name<'a>(
    owner: &str,
    all: impl Iterator<Item = &'a str>,
    kind: &str,
) -> Ident {
    let name = constant_name(owner);
    match all
        .take_while(|other| *other != owner)
        .filter(|other| constant_name(other) == name)
        .count()
    {
        0 => ident(&format!("{name}_{kind}")),
        earlier => ident(&format!("{name}_{kind}_{earlier}")),
    }
}

impl Shapes {
    pub(super) fn declaration(&self, shape: &Struct) -> Ident {
        static_name(
            &shape.name,
            self.structs.values().map(|other| &*other.name),
            "DECLARATION",
        )
    }

    pub(super) fn datatype_static(&self, name: &str) -> Ident {
        static_name(
            name,
            self.datatypes.iter().map(|other| &*other.name),
            "DATATYPE",
        )
    }

    pub(super) fn item_type(&self, item: &Item) -> Ident {
        ident(match item {
            Item::Struct(element) => &self.structs[element].name,
            Item::Choice(name) => name,
            Item::Raw => "Raw",
        })
    }

    pub(super) fn child_type(&self, child: &ChildField) -> TokenStream {
        let item = self.item_type(&child.item);
        let item = if child.boxed {
            quote!(Box<#item>)
        } else {
            quote!(#item)
        };
        match child.count {
            Count::ONE => item,
            Count::OPTIONAL => quote!(Option<#item>),
            _ => quote!(Vec<#item>),
        }
    }
}

impl AttributeField {
    /// The type of a value that is there.
    pub(super) fn value_type(&self) -> TokenStream {
        let name = ident(&self.value.name);
        if self.value.is_list {
            quote!(rt::List<#name>)
        } else {
            quote!(#name)
        }
    }
}

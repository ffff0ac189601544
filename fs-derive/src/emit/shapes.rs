//! The constants that describe structures and enums to `tei-fs`.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Ident, Type};

use super::fields::{content_of, optional, style};
use crate::Trait;
use crate::ast::{Container, Field, Form, Item, Role};
use crate::attributes::{Key, Site};

/// The impl's `SHAPE`, if the type has features.
pub fn constant(container: &Container<'_>, derived: Trait) -> Option<TokenStream> {
    let shape = match container.item.held() {
        Some(field) => of_field(field, derived),
        None if container.item.site == Site::Struct => of_item(container, &container.item, derived),
        None => return None,
    };
    Some(quote!(const SHAPE: __fs::Shape = #shape;))
}

fn of_field(field: &Field<'_>, derived: Trait) -> TokenStream {
    let (ty, path) = (field.ty, derived.path());
    quote!(<#ty as #path>::SHAPE)
}

pub fn of_item(container: &Container<'_>, item: &Item<'_>, derived: Trait) -> TokenStream {
    let (name, aliases) = (&item.name.text, item.attributes.texts(Key::Alias));
    let is_typed = !item.attributes.has(Key::Untyped);
    let denies = [item, &container.item]
        .iter()
        .any(|it| it.attributes.has(Key::DenyUnknownFeatures));
    let features = item.features().take(if item.site == Site::TupleVariant {
        1
    } else {
        usize::MAX
    });
    let features = features
        .flat_map(|field| field.name.with_aliases(&field.attributes))
        .map(|name| name.text);
    let flattened = item.flattened().map(|field| of_field(field, derived));
    let shape = quote! {
        __fs::Shape {
            form: __fs::Form::Struct,
            name: #name,
            aliases: &[#(#aliases),*],
            is_typed: #is_typed,
            features: &[#(#features),*],
            flattened: &[#(#flattened),*],
            takes_any_feature: false,
            denies_unknown_features: #denies,
        }
    };
    let Some(field) = item.held() else {
        return shape;
    };
    let (held, keeps_own_type) = (
        of_field(field, derived),
        keeps_own_type(container, item, field),
    );
    quote!(#held.held_by(#shape, #keeps_own_type))
}

/// Whether the type of a struct that a variant holds is enough to tell that variant from the rest.
fn keeps_own_type(container: &Container<'_>, variant: &Item<'_>, field: &Field<'_>) -> bool {
    let held = type_path(field.ty);
    let unnamed = container
        .live_variants()
        .filter(|it| it.attributes.name().is_none());
    let alike = unnamed
        .filter_map(Item::held)
        .filter(|it| type_path(it.ty) == held);
    let mut parameters = container.generics.type_params();
    let is_parameter = parameters.any(|parameter| held.first() == Some(&&parameter.ident));
    variant.attributes.name().is_none() && !is_parameter && alike.count() == 1
}

/// The path of a type inside any boxes, without its arguments.
fn type_path(ty: &Type) -> Vec<&Ident> {
    match (ty, content_of(ty, &["Box", "Rc", "Arc", "Cow", "RefCell"])) {
        (_, Some(content)) => type_path(content),
        (Type::Group(group), _) => type_path(&group.elem),
        (Type::Reference(reference), _) => type_path(&reference.elem),
        (Type::Path(path), _) => path.path.segments.iter().map(|it| &it.ident).collect(),
        _ => Vec::new(),
    }
}

/// A `&'static __fs::Variants`. A variant's number is its place among the live ones.
pub fn variants(container: &Container<'_>, derived: Trait) -> TokenStream {
    let numbered = || container.live_variants().enumerate();
    let of_form = |form| numbered().filter(move |(_, it)| container.form(it) == form);
    let names = of_form(Form::Symbol).flat_map(|(number, variant)| {
        let names = variant.name.with_aliases(&variant.attributes);
        names.into_iter().map(move |name| (name.text, number))
    });
    let mut symbols: Vec<_> = names.collect();
    symbols.sort();
    let symbols = symbols
        .iter()
        .map(|(name, number)| quote!((#name, #number)));
    let structures = of_form(Form::Structure).map(|(number, variant)| {
        let shape = of_item(container, variant, derived);
        quote!((#shape, #number))
    });
    let transparent = of_form(Form::Bare).filter(|(_, it)| !it.attributes.has(Key::Other));
    let transparent = transparent.map(|(number, _)| number);
    let other = numbered().find(|(_, it)| it.attributes.has(Key::Other));
    let other_holds_the_value = other.is_some_and(|(_, it)| it.content().is_some());
    let other = optional(other.map(|(number, _)| number));
    let style = style(container.symbol_style());
    quote! {
        const {
            &__fs::Variants {
                style: #style,
                symbols: &[#(#symbols),*],
                structures: &[#(#structures),*],
                transparent: &[#(#transparent),*],
                other: #other,
                other_holds_the_value: #other_holds_the_value,
            }
        }
    }
}

/// The rules for flattened fields, which depend on other types. In a generic type they are
/// checked when a value is written.
pub fn assertions(container: &Container<'_>, derived: Trait) -> TokenStream {
    let mut assertions = TokenStream::new();
    for item in container
        .items()
        .filter(|_| container.generics.params.is_empty())
    {
        for (index, field) in item.flattened().enumerate() {
            let (whole, part) = (of_item(container, item, derived), of_field(field, derived));
            let (fits, message) = match field.role() {
                Role::Base => (
                    quote!(#part.is_struct()),
                    "a base must be a derived struct with named fields; make this field a feature, or `flatten` it",
                ),
                _ => (
                    quote!(#part.is_flattenable()),
                    "only a derived struct with named fields, a map or a `Value` can be flattened; remove `flatten`",
                ),
            };
            assertions.extend(quote_spanned! {field.ty.span()=>
                const _: () = {
                    ::core::assert!(#fits, #message);
                    ::core::assert!(
                        !#whole.repeats_a_feature(#index),
                        "this flattened field has a feature that the structure already has; rename one",
                    );
                };
            });
        }
    }
    assertions
}

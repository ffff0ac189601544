//! The `where` clause of an impl: a bound on each type parameter that a mapped field uses.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::visit::{self, Visit};
use syn::{Generics, Type, TypePath};

use crate::Trait;
use crate::ast::{Container, Field, Item, Role};
use crate::attributes::Key;

pub fn where_clause(container: &Container<'_>, derived: Trait) -> TokenStream {
    let own = container
        .generics
        .where_clause
        .iter()
        .flat_map(|clause| &clause.predicates);
    let added = match container.item.attributes.bounds(derived) {
        Some(given) => quote!(#(#given,)*),
        None => inferred(container, derived),
    };
    quote!(where #(#own,)* #added)
}

fn inferred(container: &Container<'_>, derived: Trait) -> TokenStream {
    let mut predicates = TokenStream::new();
    let attributes = &container.item.attributes;
    let needs_default = attributes.has(Key::Default) && attributes.path(Key::Default).is_none();
    if needs_default && !container.generics.params.is_empty() {
        predicates.extend(quote!(Self: __fs::Default,));
    }
    for item in container.items() {
        for field in &item.fields {
            predicates.extend(match field.attributes.bounds(derived) {
                Some(given) => quote!(#(#given,)*),
                None => for_field(container.generics, item, field, derived),
            });
        }
    }
    predicates
}

fn for_field(
    generics: &Generics,
    item: &Item<'_>,
    field: &Field<'_>,
    derived: Trait,
) -> TokenStream {
    let Parameters { used, shared, .. } = Parameters::in_type(generics, field.ty);
    let (attributes, ty, path) = (&field.attributes, field.ty, derived.path());
    let is_skipped = field.role() == Role::Skipped;
    let mut predicates = TokenStream::new();
    if !is_skipped && !attributes.has(Key::With) {
        predicates.extend(quote!(#(#used: #path,)*));
        let has_default = attributes.has(Key::Default) || item.attributes.has(Key::Default);
        match derived {
            Trait::Declare if has_default => predicates.extend(quote!(#(#used: __fs::ToFs,)*)),
            Trait::Read => predicates.extend(quote!(#(#shared: 'static,)*)),
            _ => {}
        }
    }
    let takes_default = match derived {
        Trait::Write => false,
        Trait::Read if is_skipped => {
            attributes.has(Key::Default) || !item.attributes.has(Key::Default)
        }
        Trait::Read | Trait::Declare => attributes.has(Key::Default) && !is_skipped,
    };
    if takes_default && attributes.path(Key::Default).is_none() && !used.is_empty() {
        predicates.extend(quote!(#ty: __fs::Default,));
    }
    predicates
}

/// The type parameters in a type, and their associated types.
struct Parameters<'a> {
    generics: &'a Generics,
    used: Vec<TokenStream>,
    /// Those inside a `Shared`, which reads only types that borrow nothing.
    shared: Vec<TokenStream>,
}

impl<'a> Parameters<'a> {
    fn in_type(generics: &'a Generics, ty: &Type) -> Self {
        let mut parameters = Self {
            generics,
            used: Vec::new(),
            shared: Vec::new(),
        };
        parameters.visit_type(ty);
        parameters
    }

    fn starts_with_parameter(&self, ty: &TypePath) -> bool {
        match (&ty.qself, ty.path.segments.first()) {
            (Some(qself), _) => {
                matches!(&*qself.ty, Type::Path(it) if self.starts_with_parameter(it))
            }
            (None, Some(first)) if ty.path.leading_colon.is_none() => self
                .generics
                .type_params()
                .any(|parameter| parameter.ident == first.ident),
            _ => false,
        }
    }
}

impl Visit<'_> for Parameters<'_> {
    fn visit_type_path(&mut self, ty: &TypePath) {
        if self.starts_with_parameter(ty) {
            return self.used.push(ty.to_token_stream());
        }
        let outside = self.used.len();
        visit::visit_type_path(self, ty);
        if ty
            .path
            .segments
            .last()
            .is_some_and(|last| last.ident == "Shared")
        {
            self.shared.extend_from_slice(&self.used[outside..]);
        }
    }
}

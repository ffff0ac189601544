//! The enums of children, and the conversions into and out of them.

use proc_macro2::TokenStream;
use quote::quote;

use super::docs::{any_of, code, doc, prose};
use super::structs::describe_children;
use super::types::ident;
use crate::shapes::{Choice, Content, Shapes, Struct};

pub(super) fn items(shapes: &Shapes) -> TokenStream {
    let choices = shapes.choices.iter().map(|choice| {
        let (definition, from) = (definition(shapes, choice), conversions_into(shapes, choice));
        let with_element = conversions_with_element(shapes, choice);
        quote!(#definition #from #with_element)
    });
    choices
        .chain(
            shapes
                .structs
                .values()
                .filter_map(|shape| branches(shapes, shape)),
        )
        .collect()
}

/// The elements that are variants of the enum itself.
pub(super) fn direct<'a>(
    shapes: &'a Shapes,
    choice: &'a Choice,
) -> impl Iterator<Item = &'a Struct> {
    choice
        .elements
        .iter()
        .filter(|_| choice.nested.is_none())
        .map(|element| &shapes.structs[element])
}

fn definition(shapes: &Shapes, choice: &Choice) -> TokenStream {
    let name = ident(&choice.name);
    let text = choice.text.then(|| "text".to_owned());
    let elements = choice.elements.iter().map(|element| code(&element.local));
    let summary = match &choice.class {
        Some(class) => format!("A member of the class {}.", code(class)),
        None => format!(
            "A choice of {}.",
            any_of(
                text.into_iter().chain(elements).chain(
                    choice
                        .raw
                        .then(|| "an element of another module".to_owned())
                )
            )
        ),
    };
    let docs = doc(&[&prose(choice.doc.as_ref()), &summary]);
    let text = choice
        .text
        .then(|| quote! { #[doc = " Text, with its white space."] Text(String), });
    let nested = choice
        .nested
        .as_deref()
        .map(ident)
        .map(|inner| quote! { #[doc = " An element."] #inner(#inner), });
    let raw = choice
        .raw
        .then(|| quote! { #[doc = " An element of another module."] Raw(Box<Raw>), });
    let elements = direct(shapes, choice).map(|shape| {
        let (variant, inner) = (ident(&shape.variant), ident(&shape.name));
        let docs = doc(&[&format!("The element {}.", code(&shape.element.local))]);
        quote!(#docs #variant(#inner),)
    });
    quote! {
        #docs
        #[derive(Clone, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum #name { #text #nested #(#elements)* #raw }
    }
}

fn conversions_into(shapes: &Shapes, choice: &Choice) -> TokenStream {
    let name = ident(&choice.name);
    let from = |source: TokenStream, body: TokenStream| quote!(impl From<#source> for #name { fn from(child: #source) -> Self { #body } });
    let nested = choice.nested.as_deref().map(ident);
    let mut out = TokenStream::new();
    for shape in choice
        .elements
        .iter()
        .map(|element| &shapes.structs[element])
    {
        let (source, variant) = (ident(&shape.name), ident(&shape.variant));
        let body = nested.as_ref().map_or_else(
            || quote!(Self::#variant(child)),
            |inner| quote!(Self::#inner(child.into())),
        );
        out.extend(from(quote!(#source), body));
    }
    out.extend(nested.map(|inner| from(quote!(#inner), quote!(Self::#inner(child)))));
    if choice.text {
        out.extend(from(quote!(String), quote!(Self::Text(child))));
        out.extend(from(quote!(&str), quote!(Self::Text(child.to_owned()))));
    }
    out.extend(
        choice
            .raw
            .then(|| from(quote!(Raw), quote!(Self::Raw(Box::new(child))))),
    );
    out
}

fn conversions_with_element(shapes: &Shapes, choice: &Choice) -> TokenStream {
    let name = ident(&choice.name);
    let variants: Vec<_> = choice
        .elements
        .iter()
        .map(|element| ident(&shapes.structs[element].variant))
        .collect();
    let others = (variants.len() < shapes.structs.len()).then(|| quote!(other => Err(other),));
    let from_element = (!variants.is_empty()).then(|| {
        quote! {
            /// An element that is not one of the choices is given back.
            impl TryFrom<Element> for #name {
                type Error = Element;
                #[inline]
                fn try_from(element: Element) -> Result<Self, Element> {
                    match element { #(Element::#variants(element) => Ok(element.into()),)* #others }
                }
            }
        }
    });
    let into_element = choice.is_pure().then(|| {
        quote! {
            impl From<#name> for Element {
                fn from(choice: #name) -> Self {
                    match choice { #(#name::#variants(element) => Self::#variants(element),)* }
                }
            }

            impl #name {
                /// Borrows the element, to look at its name, attributes and children.
                #[inline]
                pub fn as_ref(&self) -> ElementRef<'_> {
                    match self { #(Self::#variants(element) => ElementRef::#variants(element),)* }
                }
            }
        }
    });
    quote!(#from_element #into_element)
}

/// The enum of an element whose content is one of several lists.
fn branches(shapes: &Shapes, shape: &Struct) -> Option<TokenStream> {
    let Content::Branches { name, branches, .. } = &shape.content else {
        return None;
    };
    let (name, docs) = (
        ident(name),
        doc(&[&format!("What {} holds.", code(&shape.element.local))]),
    );
    let variants = branches.iter().map(|branch| {
        let (docs, variant, inner) = (
            describe_children(branch),
            ident(&branch.name),
            shapes.child_type(branch),
        );
        quote!(#docs #variant(#inner))
    });
    Some(quote! {
        #docs
        #[derive(Clone, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum #name { #(#variants,)* }
    })
}

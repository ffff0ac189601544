//! What ties the structs to the runtime: a reader for each, and the view through which it is written.

use proc_macro2::TokenStream;
use quote::quote;

use super::choices::direct;
use super::tables::Tables;
use super::types::{ident, namespace, number};
use crate::model::Count;
use crate::shapes::{ChildField, Choice, Content, Shapes, Struct};

pub(super) fn items(shapes: &Shapes) -> TokenStream {
    let mut tables = Tables::new(shapes);
    let mut out = vocabulary(shapes);
    for shape in shapes.structs.values() {
        out.extend([
            tables.declaration(shape),
            reader(shape),
            parts(shapes, shape),
            struct_as_part(shape),
        ]);
    }
    out.extend(
        shapes
            .choices
            .iter()
            .map(|choice| choice_as_part(shapes, choice)),
    );
    out.extend(tables.finish());
    out
}

fn vocabulary(shapes: &Shapes) -> TokenStream {
    let accessors = shapes.classes.iter().map(|class| ident(&class.accessor));
    let classes = shapes.classes.iter().map(|class| ident(&class.name));
    let names = shapes.structs.keys().map(|element| &element.local);
    let namespaces = shapes
        .structs
        .keys()
        .map(|element| namespace(&element.namespace));
    let declarations = shapes
        .structs
        .values()
        .map(|shape| shapes.declaration(shape));
    quote! {
        /// The attributes of every class. An element has one only if it has any of them.
        #[derive(Clone, Debug, Default, PartialEq, Eq)]
        pub struct Shared { #(pub(super) #accessors: #classes,)* }

        #[doc(hidden)]
        impl rt::Vocabulary for Element {
            type Ref<'a> = ElementRef<'a>;
            type Shared = Shared;

            #[inline]
            fn declaration(namespace: &str, name: &str) -> Option<&'static rt::Declaration<Self>> {
                match (name, namespace) {
                    #((#names, #namespaces) => Some(&#declarations),)*
                    _ => None,
                }
            }

            fn no_shared() -> &'static Shared {
                static NONE: std::sync::LazyLock<Shared> = std::sync::LazyLock::new(Shared::default);
                &NONE
            }

            #[inline]
            fn borrow(&self) -> ElementRef<'_> { self.as_ref() }

            #[inline]
            fn parts<'a>(element: Self::Ref<'a>) -> &'a dyn rt::Parts<Self> { element.parts() }
        }
    }
}

fn reader(shape: &Struct) -> TokenStream {
    let (name, variant) = (ident(&shape.name), ident(&shape.variant));
    let locals: Vec<_> = shape
        .attributes
        .iter()
        .map(|field| local(&field.name))
        .collect();
    let namespaces = shape
        .attributes
        .iter()
        .map(|field| namespace(&field.attribute.namespace));
    let names = shape.attributes.iter().map(|field| &field.attribute.local);
    let dispatch = match locals.len() {
        0 => quote!(attribute.other()),
        _ => {
            quote!(match attribute.key() { #((#namespaces, #names) => attribute.store(&mut #locals),)* _ => attribute.other() })
        }
    };
    let required = shape
        .attributes
        .iter()
        .zip(&locals)
        .filter(|(field, _)| field.required);
    let has_attributes = required
        .map(|(_, local)| quote!(#local.is_some()))
        .reduce(|a, b| quote!(#a && #b))
        .unwrap_or(quote!(true));
    let attributes =
        shape
            .attributes
            .iter()
            .zip(&locals)
            .map(|(field, local)| match ident(&field.name) {
                name if field.required => quote!(#name: #local?),
                name if name == *local => quote!(#name),
                name => quote!(#name: #local),
            });
    let children = take_children(&shape.content);
    let mutable = (!children.is_empty()).then(|| quote!(mut));
    quote! {
        impl #name {
            fn read(reading: &mut rt::Reading<'_, '_, '_, Element>) -> Option<Element> {
                #(let mut #locals = None;)*
                reading.attributes(|attribute| #dispatch);
                let #mutable children = reading.children(#has_attributes)?;
                let element = Self { #(#attributes,)* #(#children,)* rest: children.finish() };
                Some(Element::#variant(element))
            }
        }
    }
}

/// The variable that holds an attribute while it is read. No field's name ends in `__`.
fn local(field: &str) -> proc_macro2::Ident {
    let is_taken = matches!(field, "reading" | "attribute" | "children");
    ident(&format!("{field}{}", if is_taken { "__" } else { "" }))
}

fn take_children(content: &Content) -> Vec<TokenStream> {
    let take = |child: &ChildField| match child.count {
        Count::ONE => quote!(children.one()?),
        Count::OPTIONAL => quote!(children.one()),
        _ => quote!(children.many()),
    };
    let field = |name: &str, value: TokenStream| {
        let name = ident(name);
        quote!(#name: #value)
    };
    match content {
        Content::Sequence(children) => children
            .iter()
            .map(|child| field(&child.name, take(child)))
            .collect(),
        Content::Ordered(children, _) => vec![field(&children.name, take(children))],
        Content::Text {
            field: name,
            datatype: None,
        } => vec![field(name, quote!(children.text()))],
        Content::Text {
            field: name,
            datatype: Some(_),
        } => vec![field(name, quote!(children.value()?))],
        Content::Branches {
            field: name,
            name: owner,
            branches,
        } => {
            let arms = branches.iter().enumerate().map(|(index, branch)| {
                let (index, owner, variant, value) = (
                    arm(index, branches.len()),
                    ident(owner),
                    ident(&branch.name),
                    take(branch),
                );
                quote!(#index => #owner::#variant(#value))
            });
            vec![field(name, quote!(match children.branch() { #(#arms,)* }))]
        }
    }
}

/// The pattern for one of `count` indices. The last is `_`.
fn arm(index: usize, count: usize) -> TokenStream {
    if index + 1 == count {
        quote!(_)
    } else {
        number(index)
    }
}

fn parts(shapes: &Shapes, shape: &Struct) -> TokenStream {
    let (name, declaration) = (ident(&shape.name), shapes.declaration(shape));
    let spellings = shape.attributes.iter().enumerate().map(|(index, field)| {
        let (index, name) = (number(index), ident(&field.name));
        if field.required {
            quote!(#index => Some(self.#name.as_str()))
        } else {
            quote!(#index => rt::spelling(&self.#name))
        }
    });
    let field = (!shape.attributes.is_empty()).then(|| {
        quote!(fn field(&self, index: usize) -> Option<&str> { match index { #(#spellings,)* _ => None } })
    });
    let child = child_lookup(&shape.content).map(|(slot, body)| quote!(fn child(&self, #slot: usize, index: usize) -> Option<NodeRef<'_>> { #body }));
    quote! {
        #[doc(hidden)]
        impl rt::Parts<Element> for #name {
            fn declaration(&self) -> &'static rt::Declaration<Element> { &#declaration }
            fn rest(&self) -> &rt::Rest<Element> { &self.rest }
            fn rest_mut(&mut self) -> &mut rt::Rest<Element> { &mut self.rest }
            #field
            #child
        }
    }
}

/// The parameter for the slot, and the body, of `Parts::child`.
fn child_lookup(content: &Content) -> Option<(TokenStream, TokenStream)> {
    let nth = |count: Count, place: TokenStream, reference: TokenStream| match count {
        Count::ONE => quote!(rt::nth(std::slice::from_ref(#reference), index)),
        Count::OPTIONAL => quote!(rt::nth(#place.as_slice(), index)),
        _ => quote!(rt::nth(#reference, index)),
    };
    let in_field = |child: &ChildField| {
        let name = ident(&child.name);
        nth(child.count, quote!(self.#name), quote!(&self.#name))
    };
    let body = match content {
        Content::Sequence(children) if children.len() > 1 => {
            let (arms, lookups) = (
                (0..children.len()).map(|index| arm(index, children.len())),
                children.iter().map(in_field),
            );
            return Some((quote!(slot), quote!(match slot { #(#arms => #lookups,)* })));
        }
        Content::Sequence(children) => in_field(children.first()?),
        Content::Ordered(children, _) => in_field(children),
        Content::Text { field, .. } => {
            let field = ident(field);
            quote!((index == 0).then_some(NodeRef::Text(self.#field.as_str())))
        }
        Content::Branches {
            field,
            name,
            branches,
        } => {
            let (field, name) = (ident(field), ident(name));
            let variants = branches.iter().map(|branch| ident(&branch.name));
            let lookups = branches
                .iter()
                .map(|branch| nth(branch.count, quote!(children), quote!(children)));
            quote!(match &self.#field { #(#name::#variants(children) => #lookups,)* })
        }
    };
    Some((quote!(_), body))
}

fn part(name: &str, from_node: &TokenStream, as_node: &TokenStream) -> TokenStream {
    let name = ident(name);
    quote! {
        #[doc(hidden)]
        impl rt::Part<Element> for #name {
            #[inline]
            fn from_node(node: Node) -> Option<Self> { match node { #from_node _ => None } }
            #[inline]
            fn as_node(&self) -> NodeRef<'_> { #as_node }
        }
    }
}

fn struct_as_part(shape: &Struct) -> TokenStream {
    let variant = ident(&shape.variant);
    part(
        &shape.name,
        &quote!(Node::Element(Element::#variant(element)) => Some(element),),
        &quote!(NodeRef::Element(self.as_ref())),
    )
}

fn choice_as_part(shapes: &Shapes, choice: &Choice) -> TokenStream {
    let mut from_node = TokenStream::new();
    from_node.extend(
        choice
            .text
            .then(|| quote!(Node::Text(text) => Some(Self::Text(text)),)),
    );
    from_node.extend(
        choice
            .raw
            .then(|| quote!(Node::Raw(raw) => Some(Self::Raw(raw)),)),
    );
    from_node.extend(
        (!choice.elements.is_empty())
            .then(|| quote!(Node::Element(element) => element.try_into().ok(),)),
    );
    if choice.is_pure() {
        return part(
            &choice.name,
            &from_node,
            &quote!(NodeRef::Element(self.as_ref())),
        );
    }
    let text = choice
        .text
        .then(|| quote!(Self::Text(text) => NodeRef::Text(text),));
    let raw = choice
        .raw
        .then(|| quote!(Self::Raw(raw) => NodeRef::Raw(raw),));
    let variants = direct(shapes, choice)
        .map(|shape| &shape.variant)
        .chain(&choice.nested)
        .map(|variant| ident(variant));
    part(
        &choice.name,
        &from_node,
        &quote!(match self { #text #raw #(Self::#variants(element) => NodeRef::Element(element.as_ref()),)* }),
    )
}

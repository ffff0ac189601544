//! The struct of each element, with its constructor and accessors.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::docs::{any_of, code, doc, prose};
use super::types::ident;
use super::{any, attributes};
use crate::model::Count;
use crate::shapes::{ChildField, Content, Item, Shapes, Struct};
use crate::xml::ns;

/// A field, and how the constructor fills it.
struct Field {
    name: Ident,
    definition: TokenStream,
    parameter: Option<TokenStream>,
    /// Nothing if the parameter is the value.
    initial: Option<TokenStream>,
}

pub(super) fn items(shapes: &Shapes) -> TokenStream {
    shapes
        .structs
        .values()
        .map(|shape| element(shapes, shape))
        .collect()
}

fn element(shapes: &Shapes, shape: &Struct) -> TokenStream {
    let (name, variant) = (ident(&shape.name), ident(&shape.variant));
    let (local, fields) = (&shape.element.local, fields(shapes, shape));
    let definitions = fields.iter().map(|field| &field.definition);
    let parameters = fields.iter().filter_map(
        |Field {
             name, parameter, ..
         }| parameter.as_ref().map(|kind| quote!(#name: #kind)),
    );
    let initials = fields.iter().map(|Field { name, initial, .. }| {
        initial
            .as_ref()
            .map_or_else(|| quote!(#name), |value| quote!(#name: #value))
    });
    let has_parameters = fields.iter().any(|field| field.parameter.is_some());
    let default = (!has_parameters)
        .then(|| quote!(impl Default for #name { fn default() -> Self { Self::new() } }));
    let new_doc = if has_parameters {
        " The element with its required parts, and nothing else."
    } else {
        " The element with nothing set."
    };
    let (docs, accessors) = (documentation(shape), class_accessors(shapes, shape));
    let defaults = shape
        .attributes
        .iter()
        .filter_map(attributes::default_method);
    let to_xml = any::to_xml(&quote!(&self), &quote!(self.as_ref()));
    quote! {
        #docs
        #[derive(Clone, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub struct #name {
            #(#definitions,)*
            pub(super) rest: rt::Rest<Element>,
        }

        impl #name {
            #[doc = #new_doc]
            pub fn new(#(#parameters),*) -> Self {
                Self { #(#initials,)* rest: rt::Rest::new() }
            }

            #(#defaults)*
            #accessors

            /// Borrows the element, to look at its name, attributes and children.
            #[inline]
            pub fn as_ref(&self) -> ElementRef<'_> { ElementRef::#variant(self) }

            #to_xml
        }

        #default

        impl std::str::FromStr for #name {
            type Err = rt::Error;
            /// Reads a text whose one outermost element is this, and fails on any error in it.
            fn from_str(text: &str) -> Result<Self, rt::Error> { rt::read_one::<Element, Self>(text, #local) }
        }
    }
}

fn documentation(shape: &Struct) -> TokenStream {
    let namespace = match shape.element.namespace.as_str() {
        ns::TEI => String::new(),
        "" => ", in no namespace".to_owned(),
        other => format!(", in the namespace {}", code(other)),
    };
    let mut summary = format!(
        "The element {}{namespace}. Its content is {}.",
        code(&shape.element.local),
        code(&shape.model)
    );
    for (names, required) in &shape.exclusive {
        let names = any_of(names.iter().map(|name| code(&name.short())));
        summary += &format!(
            " It takes {} one of {names}.",
            if *required { "exactly" } else { "at most" }
        );
    }
    doc(&[&prose(shape.doc.as_ref()), &summary])
}

fn fields(shapes: &Shapes, shape: &Struct) -> Vec<Field> {
    let attributes = shape.attributes.iter().map(|attribute| Field {
        name: ident(&attribute.name),
        definition: attributes::field(attribute),
        parameter: attribute.required.then(|| attribute.value_type()),
        initial: (!attribute.required).then(|| quote!(None)),
    });
    let whole = |field: &str, kind: Option<&String>, docs: &str| {
        let (name, value) = (ident(field), ident(kind.map_or("String", String::as_str)));
        Field {
            definition: quote!(#[doc = #docs] pub #name: #value),
            name,
            parameter: kind.map(|_| quote!(#value)),
            initial: kind.is_none().then(|| quote!(String::new())),
        }
    };
    let children = match &shape.content {
        Content::Sequence(children) => children
            .iter()
            .map(|each| child(shapes, each, each.count.min > 0))
            .collect(),
        Content::Ordered(children, states) => vec![child(shapes, children, !states[0].accepts)],
        Content::Branches { field, name, .. } => vec![whole(field, Some(name), " The children.")],
        Content::Text { field, datatype } => vec![whole(
            field,
            datatype.as_ref(),
            " The text, with its white space.",
        )],
    };
    attributes.chain(children).collect()
}

fn child(shapes: &Shapes, child: &ChildField, required: bool) -> Field {
    let (name, kind, item) = (
        ident(&child.name),
        shapes.child_type(child),
        shapes.item_type(&child.item),
    );
    let boxed = |value: TokenStream| {
        if child.boxed {
            quote!(Box::new(#value))
        } else {
            value
        }
    };
    let (parameter, initial) = match (&child.item, child.count) {
        (_, Count::OPTIONAL) => (None, Some(quote!(None))),
        (Item::Struct(element), Count::ONE) if shapes.structs[element].is_marker() => (
            None,
            Some(if child.boxed {
                quote!(Box::default())
            } else {
                quote!(#item::new())
            }),
        ),
        (Item::Choice(_), Count::ONE) => (
            Some(quote!(impl Into<#item>)),
            Some(boxed(quote!(#name.into()))),
        ),
        (_, Count::ONE) => (
            Some(quote!(#item)),
            child.boxed.then(|| boxed(quote!(#name))),
        ),
        _ if required => (Some(kind.clone()), None),
        _ => (None, Some(quote!(Vec::new()))),
    };
    let docs = describe_children(child);
    Field {
        definition: quote!(#docs pub #name: #kind),
        name,
        parameter,
        initial,
    }
}

pub(super) fn describe_children(child: &ChildField) -> TokenStream {
    const MOST_NAMED: usize = 4;
    let set = &child.members;
    let mut names: Vec<_> = set.text.then(|| "text".to_owned()).into_iter().collect();
    match &set.class {
        Some(class) => names.push(format!("a member of {}", code(class))),
        None => names.extend(set.elements.iter().map(|element| code(&element.local))),
    }
    if set.raw.len() > MOST_NAMED || !set.wildcards.is_empty() {
        names.push("an element of another module".to_owned());
    } else {
        names.extend(set.raw.iter().map(|element| code(&element.local)));
    }
    let names = any_of(names.into_iter());
    doc(&[&match child.count {
        Count::ONE => format!("The child: {names}."),
        Count::OPTIONAL => format!("The child, if there is one: {names}."),
        Count::ANY => format!("The children, each {names}."),
        Count {
            min,
            max: Count::MANY,
        } => format!("The children, each {names}. Writing needs at least {min}."),
        Count { min, max } => format!("The children, each {names}. Writing needs {min} to {max}."),
    }])
}

fn class_accessors(shapes: &Shapes, shape: &Struct) -> TokenStream {
    let accessors = shape.classes.iter().map(|&index| {
        let class = &shapes.classes[index];
        let (name, read) = (ident(&class.name), ident(&class.accessor));
        let change = ident(&format!("{}_mut", class.accessor.trim_end_matches('_')));
        let summary = format!("The attributes of the class {}", code(&class.ident));
        let (read_doc, change_doc) = (
            doc(&[&format!("{summary}.")]),
            doc(&[&format!("{summary}, to change them.")]),
        );
        quote! {
            #read_doc
            pub fn #read(&self) -> &#name { &self.rest.shared().#read }

            #change_doc
            pub fn #change(&mut self) -> &mut #name { &mut self.rest.shared_mut().#read }
        }
    });
    accessors.collect()
}

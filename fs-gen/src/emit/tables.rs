//! The statics that tell the runtime what each element may hold.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::types::{ident, namespace, number, static_name};
use crate::grammar::Wildcard;
use crate::model::Set;
use crate::shapes::{ChildField, Class, Content, Shapes, Struct};
use crate::xml::QName;

pub(super) struct Tables<'a> {
    shapes: &'a Shapes,
    /// Each distinct set of children, with the name of its static.
    sets: Vec<(Set, Ident)>,
}

impl<'a> Tables<'a> {
    pub fn new(shapes: &'a Shapes) -> Self {
        Self {
            shapes,
            sets: Vec::new(),
        }
    }

    pub fn declaration(&mut self, shape: &Struct) -> TokenStream {
        let shapes = self.shapes;
        let (table, owner) = (shapes.declaration(shape), ident(&shape.name));
        let (namespace, name) = (namespace(&shape.element.namespace), &shape.element.local);
        let attributes = shape
            .attributes
            .iter()
            .map(|field| attribute_name(&field.attribute, field.required));
        let classes = shape
            .classes
            .iter()
            .map(|&index| self.class_name(&shapes.classes[index]))
            .collect::<Vec<_>>();
        let any_attributes = shape.any_attributes.iter().map(wildcard);
        let exclusive = shape.exclusive.iter().map(|(names, required)| {
            let names = names.iter().map(|name| attribute_name(name, false));
            quote!((&[#(#names),*], #required))
        });
        let content = self.content(shape);
        quote! {
            static #table: rt::Declaration<Element> = rt::Declaration {
                namespace: #namespace,
                name: #name,
                attributes: &[#(#attributes),*],
                classes: &[#(#classes),*],
                any_attributes: &[#(#any_attributes),*],
                exclusive: &[#(#exclusive),*],
                content: #content,
                read: #owner::read,
            };
        }
    }

    /// The statics that the declarations refer to.
    pub fn finish(self) -> TokenStream {
        let classes = self.shapes.classes.iter().map(|class| {
            let (table, accessor) = (self.class_name(class), ident(&class.accessor));
            let names = class
                .attributes
                .iter()
                .map(|field| attribute_name(&field.attribute, false));
            let fields = class.attributes.iter().map(|field| ident(&field.name));
            quote! {
                static #table: &[rt::SharedAttribute<Element>] = &[#(rt::SharedAttribute {
                    name: #names,
                    field: |shared| &shared.#accessor.#fields,
                    field_mut: |shared| &mut shared.#accessor.#fields,
                }),*];
            }
        });
        let sets = self.sets.iter().map(|(set, table)| {
            let elements = set
                .elements
                .iter()
                .map(|element| self.shapes.declaration(&self.shapes.structs[element]));
            let (raw, any, text) = (raw_names(set), set.wildcards.iter().map(wildcard), set.text);
            quote! {
                static #table: rt::Members<Element> = rt::Members {
                    elements: &[#(&#elements),*],
                    raw: &[#(#raw,)* #(rt::Names::Any(#any),)*],
                    text: #text,
                };
            }
        });
        classes.chain(sets).collect()
    }

    fn class_name(&self, class: &Class) -> Ident {
        static_name(
            &class.name,
            self.shapes.classes.iter().map(|other| &*other.name),
            "CLASS",
        )
    }

    fn content(&mut self, shape: &Struct) -> TokenStream {
        match &shape.content {
            Content::Sequence(children) => {
                let slots = children.iter().map(|child| self.slot(child));
                quote!(rt::Content::Sequence(&[#(#slots),*]))
            }
            Content::Branches { branches, .. } => {
                let slots = branches.iter().map(|branch| self.slot(branch));
                quote!(rt::Content::Choice(&[#(#slots),*]))
            }
            Content::Text { datatype: None, .. } => quote!(rt::Content::Text(None)),
            Content::Text {
                datatype: Some(name),
                ..
            } => {
                let table = self.shapes.datatype_static(name);
                quote!(rt::Content::Text(Some(&#table)))
            }
            Content::Ordered(children, states) => {
                let slot = self.slot(children);
                let states = states.iter().map(|state| {
                    let edges = state.edges.iter().map(|(set, next)| {
                        let (members, next) = (self.members(set, &shape.name), number(*next));
                        quote!((&#members, #next))
                    });
                    let accepts = state.accepts;
                    quote!(rt::State { accepts: #accepts, edges: &[#(#edges),*] })
                });
                quote!(rt::Content::Ordered(#slot, &[#(#states),*]))
            }
        }
    }

    fn slot(&mut self, child: &ChildField) -> TokenStream {
        let members = self.members(
            &child.members,
            &self.shapes.item_type(&child.item).to_string(),
        );
        let (min, max) = (number(child.count.min), number(child.count.max));
        quote!(rt::Slot { members: &#members, min: #min, max: #max })
    }

    fn members(&mut self, set: &Set, stem: &str) -> Ident {
        let set = Set {
            class: None,
            ..set.clone()
        };
        if let Some((_, table)) = self.sets.iter().find(|(known, _)| *known == set) {
            return table.clone();
        }
        let stem = static_name(stem, std::iter::empty(), "MEMBERS");
        let mut table = stem.clone();
        for number in 2.. {
            if self.sets.iter().all(|(_, taken)| *taken != table) {
                break;
            }
            table = ident(&format!("{stem}_{number}"));
        }
        self.sets.push((set, table.clone()));
        table
    }
}

fn attribute_name(name: &QName, required: bool) -> TokenStream {
    let (namespace, local) = (namespace(&name.namespace), &name.local);
    let constructor = ident(if required { "required" } else { "optional" });
    quote!(rt::AttributeName::#constructor(#namespace, #local))
}

/// The names of other modules' elements, a line's worth at a time.
fn raw_names(set: &Set) -> Vec<TokenStream> {
    const LINE: usize = 60;
    let mut lines: Vec<(&str, String)> = Vec::new();
    for name in &set.raw {
        match lines.last_mut() {
            Some((namespace, line)) if *namespace == name.namespace && line.len() < LINE => {
                line.extend([" ", &name.local])
            }
            _ => lines.push((&name.namespace, name.local.clone())),
        }
    }
    let lines = lines.iter().map(|(own, line)| (namespace(own), line));
    lines
        .map(|(namespace, line)| quote!(rt::Names::In(#namespace, #line)))
        .collect()
}

fn wildcard(wildcard: &Wildcard) -> TokenStream {
    let only = wildcard
        .namespace
        .as_deref()
        .map(namespace)
        .map_or_else(|| quote!(None), |only| quote!(Some(#only)));
    let except_namespaces = wildcard
        .except_namespaces
        .iter()
        .map(|except| namespace(except));
    let namespaces = wildcard
        .except_names
        .iter()
        .map(|name| namespace(&name.namespace));
    let locals = wildcard.except_names.iter().map(|name| &name.local);
    quote!(rt::Wildcard {
        namespace: #only,
        except_namespaces: &[#(#except_namespaces),*],
        except_names: &[#((#namespaces, #locals)),*],
    })
}

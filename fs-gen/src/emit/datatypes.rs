//! Newtypes and enums for attribute values, and the rules that check them.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::docs::{code, doc, escape, prose};
use super::types::{ident, number};
use crate::shapes::{Check, Datatype, Facet, Kind, Shapes};

pub(super) fn items(shapes: &Shapes) -> TokenStream {
    let mut patterns = Vec::new();
    let mut out = TokenStream::new();
    for datatype in &shapes.datatypes {
        let (name, table, expected) = (
            ident(&datatype.name),
            shapes.datatype_static(&datatype.name),
            &datatype.expected,
        );
        let rule = rule(&datatype.check, &mut patterns);
        let (definition, from_spelling) = match &datatype.kind {
            Kind::Enum(values) => enumeration(datatype, values),
            _ => (
                newtype(datatype),
                quote!(Some(Self(rt::Spelling::new(text)))),
            ),
        };
        let keeps_invalid = matches!(datatype.kind, Kind::Text | Kind::Token);
        out.extend(quote! {
            #definition

            impl std::str::FromStr for #name {
                type Err = rt::Error;
                fn from_str(text: &str) -> Result<Self, rt::Error> { rt::checked(text) }
            }

            impl std::fmt::Display for #name {
                fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result { f.pad(self.as_str()) }
            }

            #[doc(hidden)]
            impl rt::Value for #name {
                const KEEPS_INVALID: bool = #keeps_invalid;
                #[inline]
                fn accepts(text: &str) -> bool { #table.accepts(text) }
                fn expected() -> String { #table.expected() }
                #[inline]
                fn from_spelling(text: &str) -> Option<Self> { #from_spelling }
                #[inline]
                fn spelling(&self) -> &str { self.as_str() }
            }

            pub(super) static #table: rt::Datatype = rt::Datatype::new(#expected, #rule);
        });
    }
    for (index, pattern) in patterns.iter().enumerate() {
        let name = ident(&format!("PATTERN_{index}"));
        out.extend(quote!(static #name: rt::Pattern = #pattern;));
    }
    out
}

fn summary(datatype: &Datatype) -> String {
    match &datatype.named_for {
        Some(attribute) => format!(
            "A value of {}: {}.",
            code(attribute),
            escape(&datatype.expected)
        ),
        None => format!("A value that is {}.", escape(&datatype.expected)),
    }
}

fn newtype(datatype: &Datatype) -> TokenStream {
    let name = ident(&datatype.name);
    let values = datatype
        .value_docs
        .iter()
        .map(|(value, text)| format!("{}: {}", code(value), prose(Some(text))));
    let reading = match datatype.kind {
        Kind::Text | Kind::Token => {
            "It keeps its spelling, and compares by it. One that was read may be invalid: reading reports that, and keeps it."
        }
        _ => "It keeps its spelling, and compares by it.",
    };
    let paragraphs: Vec<_> = [summary(datatype), reading.to_owned()]
        .into_iter()
        .chain(values)
        .collect();
    let docs = doc(&paragraphs.iter().map(String::as_str).collect::<Vec<_>>());
    let (methods, conversions) = typed_access(datatype);
    quote! {
        #docs
        #[derive(Clone, Debug, PartialEq, Eq, Hash)]
        pub struct #name(rt::Spelling);

        impl #name {
            /// Checks a value.
            ///
            /// # Errors
            ///
            /// If the schema refuses it.
            pub fn new(text: &str) -> Result<Self, rt::Error> { rt::checked(text) }

            /// The value as it is spelled.
            #[inline]
            pub fn as_str(&self) -> &str { self.0.as_str() }

            #methods
        }

        #conversions
    }
}

fn typed_access(datatype: &Datatype) -> (TokenStream, TokenStream) {
    let name = ident(&datatype.name);
    let from = |source: TokenStream, spelling: TokenStream| quote!(impl From<#source> for #name { fn from(value: #source) -> Self { Self(#spelling) } });
    let printed = quote!(rt::Spelling::new(&value.to_string()));
    let collapsed = quote! {
        /// The value with no white space at its ends, and single spaces inside.
        #[inline]
        pub fn collapsed(&self) -> std::borrow::Cow<'_, str> { rt::collapse(self.as_str()) }
    };
    match datatype.kind {
        Kind::Text | Kind::Enum(_) => Default::default(),
        Kind::Token => (collapsed, TokenStream::new()),
        Kind::Boolean => {
            let to_bool = quote! {
                /// The truth value.
                #[inline]
                pub fn to_bool(&self) -> bool { self.0.to_bool() }
            };
            (to_bool, from(quote!(bool), printed))
        }
        Kind::Number { is_any } => {
            let to_f64 = quote! {
                /// The nearest `f64`. It is NaN if the digits are not ASCII.
                pub fn to_f64(&self) -> f64 { self.0.to_f64() }
            };
            let conversions = [
                from(quote!(f64), quote!(rt::Spelling::from_f64(value))),
                from(quote!(i64), printed),
            ];
            (
                quote!(#collapsed #to_f64),
                conversions.into_iter().filter(|_| is_any).collect(),
            )
        }
    }
}

/// The enum, and the body of `from_spelling`.
fn enumeration(datatype: &Datatype, values: &[(String, String)]) -> (TokenStream, TokenStream) {
    let (name, docs) = (ident(&datatype.name), doc(&[&summary(datatype)]));
    let variants: Vec<_> = values.iter().map(|(_, variant)| ident(variant)).collect();
    let spellings: Vec<_> = values.iter().map(|(value, _)| value).collect();
    let variant_docs = spellings.iter().map(|value| {
        doc(&[&format!(
            "{} The value {}.",
            prose(datatype.value_docs.get(*value)),
            code(value)
        )])
    });
    let definition = quote! {
        #docs
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum #name { #(#variant_docs #variants,)* }

        impl #name {
            /// The value as it is spelled.
            pub fn as_str(&self) -> &'static str {
                match self { #(Self::#variants => #spellings,)* }
            }
        }
    };
    (
        definition,
        quote!(match &*rt::collapse(text) { #(#spellings => Some(Self::#variants),)* _ => None }),
    )
}

/// Patterns are added to `patterns`, for each needs a static of its own to keep its compiled regex.
fn rule(check: &Check, patterns: &mut Vec<TokenStream>) -> TokenStream {
    match check {
        Check::Values(values) => quote!(rt::Rule::Values(&[#(#values),*])),
        Check::Exact(value) => quote!(rt::Rule::Exact(#value)),
        Check::List(item, count) => {
            let (item, min, max) = (rule(item, patterns), number(count.min), number(count.max));
            quote!(rt::Rule::List(&#item, #min, #max))
        }
        Check::Choice(checks) => {
            let rules = checks.iter().map(|check| rule(check, patterns));
            quote!(rt::Rule::Choice(&[#(#rules),*]))
        }
        Check::Except(check, except) => {
            let (check, except) = (rule(check, patterns), rule(except, patterns));
            quote!(rt::Rule::Except(&#check, &#except))
        }
        Check::Restricted(base, facets) => {
            let (base, facets) = (ident(base), facets.iter().map(|each| facet(each, patterns)));
            quote!(rt::Rule::Restricted(rt::Base::#base, &[#(#facets),*]))
        }
    }
}

fn facet(facet: &Facet, patterns: &mut Vec<TokenStream>) -> TokenStream {
    let (variant, argument) = match facet {
        Facet::Size(variant, size) => (*variant, number(*size)),
        Facet::Bound(variant, bound) => (*variant, quote!(#bound)),
        Facet::Pattern(regex) => {
            let (source, firsts) = (
                &regex.source,
                regex
                    .ascii
                    .iter()
                    .map(|range| Literal::byte_character(range.0)),
            );
            let lasts = regex
                .ascii
                .iter()
                .map(|range| Literal::byte_character(range.1));
            let pattern = quote!(rt::Pattern::new(#source, &[#(#firsts..=#lasts),*]));
            let known = patterns
                .iter()
                .position(|known| known.to_string() == pattern.to_string());
            let name = ident(&format!("PATTERN_{}", known.unwrap_or(patterns.len())));
            patterns.extend(known.is_none().then_some(pattern));
            ("Pattern", quote!(&#name))
        }
    };
    let variant = ident(variant);
    quote!(rt::Facet::#variant(#argument))
}

//! Reads attributes, and goes on after a bad one.

use proc_macro2::TokenTree;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::{
    Attribute, Error, Expr, ExprLit, Ident, Lit, LitStr, Meta, Result, Token, WherePredicate,
};

use super::keys::Takes;
use super::{Argument, Attributes, Key, Setting, Site};
use crate::Trait;
use crate::mistakes::{Mistakes, suggest};
use crate::names::RULES;

impl Attributes {
    pub fn parse(attributes: &[Attribute], site: Site, mistakes: &mut Mistakes) -> Self {
        let mut parsed = Self {
            settings: Vec::new(),
            description: description(attributes),
        };
        for attribute in attributes.iter().filter(|it| it.path().is_ident("fs")) {
            let list = attribute.parse_args_with(|input: ParseStream<'_>| {
                while !input.is_empty() {
                    if let Err(error) = setting(input, site).and_then(|it| parsed.add(it)) {
                        mistakes.add(error);
                    }
                    while input.parse::<Option<Token![,]>>()?.is_none() && !input.is_empty() {
                        input.parse::<TokenTree>()?;
                    }
                }
                Ok(())
            });
            list.unwrap_or_else(|error| mistakes.add(error));
        }
        parsed
    }

    fn add(&mut self, setting: Setting) -> Result<()> {
        if setting.key != Key::Alias && self.has(setting.key) {
            let message = format!("`{}` is given twice; remove one", setting.key.name());
            return Err(Error::new(setting.span, message));
        }
        self.settings.push(setting);
        Ok(())
    }
}

fn setting(input: ParseStream<'_>, site: Site) -> Result<Setting> {
    let name = input.call(Ident::parse_any).map_err(|error| {
        Error::new(
            error.span(),
            "expected the name of an attribute, as in `#[fs(rename = \"…\")]`",
        )
    })?;
    let key = key(&name, site)?;
    let argument = argument(input, key, &name)?;
    if !input.is_empty() && !input.peek(Token![,]) {
        return Err(input.error("expected `,` between attributes"));
    }
    Ok(Setting {
        key,
        span: name.span(),
        argument,
    })
}

fn key(name: &Ident, site: Site) -> Result<Key> {
    let word = name.unraw().to_string();
    let message = match Key::ALL.iter().find(|key| key.name() == word) {
        Some(key) if key.sites().contains(&site) => return Ok(*key),
        Some(key) => {
            let sites: Vec<_> = key.sites().iter().map(|site| site.description()).collect();
            let (here, there) = (site.description(), sites.join(", or "));
            format!("`{word}` has no meaning on {here}; it goes on {there}")
        }
        None => {
            let keys = Key::ALL.iter().filter(|key| key.sites().contains(&site));
            let names: Vec<_> = keys.map(|key| key.name()).collect();
            format!("unknown attribute `{word}`; {}", suggest(&word, &names))
        }
    };
    Err(Error::new(name.span(), message))
}

fn argument(input: ParseStream<'_>, key: Key, name: &Ident) -> Result<Argument> {
    if key.takes() == Takes::Predicates && input.peek(syn::token::Paren) {
        return bounds_by_trait(input).map(Argument::Bounds);
    }
    let has_value = input.parse::<Option<Token![=]>>()?.is_some();
    let misuse = |message| Err(Error::new(name.span(), message));
    match (key.takes(), has_value) {
        (Takes::Nothing | Takes::PathOrNothing, false) => Ok(Argument::None),
        (Takes::Nothing, true) => misuse(format!("`{name}` takes no value; write `#[fs({name})]`")),
        (Takes::Path | Takes::PathOrNothing, true) => {
            let path = match input.parse::<Option<LitStr>>()? {
                Some(text) => text.parse(),
                None => input.parse(),
            };
            path.map(Argument::Path).map_err(|error| {
                Error::new(
                    error.span(),
                    format!("`{name}` takes a path, as in `{name} = \"a::b\"`"),
                )
            })
        }
        _ if !has_value || !input.peek(LitStr) => misuse(format!(
            "`{name}` needs a value in quotes; write `#[fs({name} = \"…\")]`"
        )),
        (Takes::Predicates, _) => {
            let predicates = predicates(&input.parse()?)?;
            Ok(Argument::Bounds(
                Trait::ALL.map(|it| (it, predicates.clone())).into(),
            ))
        }
        _ => text(input.parse()?, key),
    }
}

fn text(text: LitStr, key: Key) -> Result<Argument> {
    let (value, rules) = (text.value(), RULES.map(|(name, _)| name));
    if key == Key::RenameAll && !rules.contains(&value.as_str()) {
        let message = format!("unknown rule `{value}`; {}", suggest(&value, &rules));
        return Err(Error::new(text.span(), message));
    }
    Ok(Argument::Text(text))
}

fn predicates(text: &LitStr) -> Result<Vec<WherePredicate>> {
    let predicates = text.parse_with(Punctuated::<WherePredicate, Token![,]>::parse_terminated);
    predicates.map(Vec::from_iter).map_err(|_| {
        Error::new(
            text.span(),
            "expected what follows a `where`, as in `bound = \"T: Clone\"`",
        )
    })
}

fn bounds_by_trait(input: ParseStream<'_>) -> Result<Vec<(Trait, Vec<WherePredicate>)>> {
    let list;
    syn::parenthesized!(list in input);
    let pair = |input: ParseStream<'_>| {
        Ok((
            input.parse::<Ident>()?,
            input.parse::<Token![=]>()?,
            input.parse::<LitStr>()?,
        ))
    };
    let pairs = list.parse_terminated(pair, Token![,])?.into_iter();
    pairs
        .map(
            |(name, _, text)| match Trait::ALL.into_iter().find(|it| name == it.name()) {
                Some(derived) => Ok((derived, predicates(&text)?)),
                None => {
                    let mend = suggest(&name.to_string(), &Trait::ALL.map(Trait::name));
                    Err(Error::new(
                        name.span(),
                        format!("unknown derive `{name}`; {mend}"),
                    ))
                }
            },
        )
        .collect()
}

/// The doc comment, with the lines of each paragraph joined.
fn description(attributes: &[Attribute]) -> Option<String> {
    let comments = attributes
        .iter()
        .filter_map(|attribute| match &attribute.meta {
            Meta::NameValue(pair) if pair.path.is_ident("doc") => match &pair.value {
                Expr::Lit(ExprLit {
                    lit: Lit::Str(text),
                    ..
                }) => Some(text.value()),
                _ => None,
            },
            _ => None,
        });
    let text = comments.collect::<Vec<_>>().join("\n");
    let lines: Vec<_> = text.lines().map(str::trim).collect();
    let paragraphs = lines
        .split(|line| line.is_empty())
        .filter(|lines| !lines.is_empty());
    let paragraphs: Vec<_> = paragraphs.map(|lines| lines.join(" ")).collect();
    (!paragraphs.is_empty()).then(|| paragraphs.join("\n\n"))
}

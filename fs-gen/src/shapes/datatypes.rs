//! One Rust type for each distinct datatype.
//!
//! A type is named for what it is (`Pointer`, `Word`) where that is plain, and else for the attribute that has it.

use std::collections::{BTreeMap, BTreeSet};

use super::names::{Scope, type_name};
use super::xsd::{self, Check};
use crate::error::{Place, Result};
use crate::model::{Count, Module, Particle, Rule};

pub(crate) struct Datatype {
    pub name: String,
    pub kind: Kind,
    pub check: Check,
    /// What a valid value is, in words.
    pub expected: String,
    /// The attributes that have it, if it is named for them.
    pub named_for: Option<String>,
    pub value_docs: BTreeMap<String, String>,
    rule: Rule,
    in_content: bool,
}

pub(crate) enum Kind {
    /// Text in which white space matters.
    Text,
    Token,
    Boolean,
    /// `is_any` if every `f64` is a value.
    Number {
        is_any: bool,
    },
    /// The values, each with its variant.
    Enum(Vec<(String, String)>),
}

/// The type of an attribute's field.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct ValueType {
    pub name: String,
    pub is_list: bool,
}

/// Who has a datatype.
struct Uses<'a> {
    place: &'a Place,
    /// Elements, or classes, each with the name of its attribute.
    owners: BTreeSet<(Option<&'a str>, &'a str)>,
    value_docs: BTreeMap<String, String>,
}

fn item_of(rule: &Rule) -> Option<&Rule> {
    match rule {
        Rule::List(item, Count::SOME) => Some(item),
        _ => None,
    }
}

/// An enum would lose the white space around a value in content, so there the list gets a newtype.
fn key(rule: &Rule, in_content: bool) -> (&Rule, bool) {
    match in_content {
        true => (rule, matches!(rule, Rule::Values(_))),
        false => (item_of(rule).unwrap_or(rule), false),
    }
}

pub(super) fn value_type(datatypes: &[Datatype], rule: &Rule, in_content: bool) -> ValueType {
    let found = datatypes
        .iter()
        .find(|datatype| (&datatype.rule, datatype.in_content) == key(rule, in_content));
    ValueType {
        name: found
            .map(|datatype| datatype.name.clone())
            .unwrap_or_default(),
        is_list: !in_content && item_of(rule).is_some(),
    }
}

pub(super) fn collect(module: &Module, types: &mut Scope) -> Result<Vec<Datatype>> {
    let mut all: BTreeMap<(&Rule, bool), Uses<'_>> = BTreeMap::new();
    let new = |place| Uses {
        place,
        owners: BTreeSet::new(),
        value_docs: BTreeMap::new(),
    };
    for element in &module.elements {
        let owner = element.name.local.as_str();
        for attribute in &element.attributes.named {
            let uses = all
                .entry(key(&attribute.rule, false))
                .or_insert_with(|| new(&attribute.place));
            uses.owners.insert((
                attribute.class.is_none().then_some(owner),
                &attribute.name.local,
            ));
            for (value, doc) in &attribute.value_docs {
                uses.value_docs
                    .entry(value.clone())
                    .or_insert_with(|| doc.clone());
            }
        }
        if let Particle::Data(rule) = &element.content {
            all.entry(key(rule, true))
                .or_insert_with(|| new(&element.place))
                .owners
                .insert((Some(owner), "content"));
        }
    }
    // Where two want one name, the one that more attributes have keeps it.
    let mut all: Vec<_> = all.into_iter().collect();
    all.sort_by_key(|(_, uses)| std::cmp::Reverse(uses.owners.len()));
    let datatypes = all
        .into_iter()
        .map(|((rule, in_content), uses)| datatype(rule, in_content, uses, types));
    let mut datatypes = datatypes.collect::<Result<Vec<_>>>()?;
    datatypes.sort_by(|a, b| a.name.cmp(&b.name));
    Ok(datatypes)
}

fn datatype(rule: &Rule, in_content: bool, uses: Uses<'_>, types: &mut Scope) -> Result<Datatype> {
    let (owner, attribute) = uses.owners.first().copied().unwrap_or_default();
    let check = xsd::check(rule).map_err(|cause| {
        uses.place
            .error(format!("in the datatype of `{attribute}`: {cause}"))
    })?;
    let kind = kind(rule, in_content);
    let (name, named_for) = match (
        plain_name(rule, &kind).filter(|name| types.is_free(name)),
        owner,
    ) {
        (Some(name), _) => (name, None),
        (None, Some(owner)) if uses.owners.len() == 1 => {
            (type_name(&format!("{owner} {attribute}")), Some(attribute))
        }
        (None, _) => match plain_name(rule, &kind) {
            Some(name) => (name, None),
            None => (type_name(attribute), Some(attribute)),
        },
    };
    Ok(Datatype {
        name: types.claim(&name, "Value"),
        kind,
        check,
        expected: xsd::describe(rule),
        named_for: named_for.map(str::to_owned),
        value_docs: uses.value_docs,
        rule: rule.clone(),
        in_content,
    })
}

fn kind(rule: &Rule, in_content: bool) -> Kind {
    let bases = rule
        .alternatives()
        .iter()
        .filter(|rule| !xsd::is_fraction(rule))
        .map(|rule| match rule {
            Rule::Xsd { base, facets } => (base.as_str(), facets.is_empty()),
            Rule::Exact(_) => ("string", false),
            _ => ("", false),
        });
    let bases: Vec<_> = bases.collect();
    match rule {
        Rule::Values(values) if !in_content => {
            let mut variants = Scope::reserving("Self Err");
            Kind::Enum(
                values
                    .iter()
                    .map(|value| (value.clone(), variants.claim(&type_name(value), "")))
                    .collect(),
            )
        }
        _ if bases == [("boolean", true)] => Kind::Boolean,
        _ if !bases.is_empty() && bases.iter().all(|(base, _)| xsd::is_numeric(base)) => {
            Kind::Number {
                is_any: bases.contains(&("double", true)),
            }
        }
        _ if bases
            .iter()
            .any(|(base, _)| matches!(*base, "string" | "normalizedString")) =>
        {
            Kind::Text
        }
        _ => Kind::Token,
    }
}

fn plain_name(rule: &Rule, kind: &Kind) -> Option<String> {
    let mut alternatives = rule
        .alternatives()
        .iter()
        .filter(|rule| **rule != Rule::only_empty());
    let Some(Rule::Xsd { base, facets }) = alternatives.next() else {
        return None;
    };
    if alternatives.next().is_some() {
        return matches!(kind, Kind::Number { .. }).then(|| "Number".to_owned());
    }
    let is_word =
        matches!(&facets[..], [(name, pattern)] if name == "pattern" && xsd::is_any_word(pattern));
    match base.as_str() {
        _ if !facets.is_empty() && !is_word => None,
        "anyURI" => Some("Pointer".to_owned()),
        "token" if is_word => Some("Word".to_owned()),
        "string" => Some("Text".to_owned()),
        _ => Some(type_name(base)),
    }
}

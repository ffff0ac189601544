//! The type of a child: a struct, or an enum for a model class or a choice.

use super::names::{Scope, type_name};
use super::{Choice, Item};
use crate::model::{Module, Set};

pub(super) struct Choices<'a> {
    pub module: &'a Module,
    pub made: Vec<Choice>,
}

/// A class's name without the word that only says it is one: `model.featureVal` is `featureVal`.
pub(super) fn without_kind(class: &str) -> &str {
    ["model.", "macro.", "att."]
        .iter()
        .find_map(|kind| class.strip_prefix(kind))
        .unwrap_or(class)
}

impl Choices<'_> {
    /// `fallback` names an enum that has no better name.
    pub fn item(&mut self, set: &Set, fallback: &str, types: &mut Scope) -> Item {
        let class = set
            .class
            .as_ref()
            .and_then(|ident| Some((ident, self.module.model_classes.get(ident)?)));
        let class = class.filter(|(_, (members, _))| members.elements == set.elements);
        let mut choice = Choice {
            name: fallback.to_owned(),
            doc: None,
            class: None,
            elements: set.elements.iter().cloned().collect(),
            nested: None,
            text: set.text,
            raw: set.has_raw(),
        };
        match (class, &choice.elements[..]) {
            (Some((ident, (members, doc))), _)
                if !set.text && members.has_raw() == set.has_raw() =>
            {
                choice.name = type_name(without_kind(ident));
                choice.class = Some(ident.clone());
                choice.doc.clone_from(doc);
            }
            (Some((_, (members, _))), _) if !members.has_raw() => {
                if let Item::Choice(inner) = self.item(members, fallback, types) {
                    choice.nested = Some(inner);
                }
            }
            (_, []) if !set.text => return Item::Raw,
            (_, [only]) if choice.is_pure() => return Item::Struct(only.clone()),
            (_, [a, b]) if choice.is_pure() => {
                choice.name = format!("{}Or{}", type_name(&a.local), type_name(&b.local))
            }
            _ => {}
        }
        Item::Choice(self.add(choice, types))
    }

    fn add(&mut self, mut new: Choice, types: &mut Scope) -> String {
        let parts = |choice: &Choice| {
            (
                choice.class.clone(),
                choice.elements.clone(),
                choice.nested.clone(),
                choice.text,
                choice.raw,
            )
        };
        let is_mixed = new.elements.is_empty();
        // An enum that is named for one element's field is not lent to another.
        let may_share = |old: &Choice| is_mixed || new.class.is_some() || old.name == new.name;
        if let Some(old) = self
            .made
            .iter()
            .find(|old| parts(old) == parts(&new) && may_share(old))
        {
            return old.name.clone();
        }
        new.name = if is_mixed {
            "Mixed".to_owned()
        } else {
            types.claim(&new.name, "Choice")
        };
        let name = new.name.clone();
        self.made.push(new);
        name
    }
}

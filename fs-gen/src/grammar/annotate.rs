//! Laying a customization's descriptions and field names over a grammar.

use std::collections::BTreeSet;

use super::{AttributeNotes, Grammar, references};
use crate::xml::{QName, ns};

/// What a customization says of one element, class or datatype, apart from its structure.
#[derive(Clone, Debug)]
pub(crate) struct Annotations {
    pub ident: String,
    pub is_element: bool,
    pub namespace: Option<String>,
    pub doc: Option<String>,
    pub fields: Option<String>,
    /// By the attribute's name as a document spells it.
    pub attributes: Vec<(String, AttributeNotes)>,
}

impl Grammar {
    /// The definition that annotations are about, if this grammar has it.
    pub fn definition_of(&self, annotations: &Annotations) -> Option<String> {
        let ident = &annotations.ident;
        if annotations.is_element {
            let named = self
                .elements()
                .filter(|(definition, name, _)| name.local == *ident || definition == ident);
            let named = named.filter(|(_, name, _)| {
                annotations
                    .namespace
                    .as_ref()
                    .is_none_or(|only| *only == name.namespace)
            });
            let best = named.min_by_key(|(definition, name, _)| {
                (definition != ident, name.namespace != ns::TEI)
            });
            return best.map(|(definition, ..)| definition.to_owned());
        }
        [format!("{ident}.attributes"), ident.clone()]
            .into_iter()
            .find(|name| self.notes.contains_key(name))
    }

    pub fn forget_descriptions(&mut self) {
        for notes in self.notes.values_mut() {
            notes.doc = None;
            notes.values.clear();
            for attribute in notes.attributes.values_mut() {
                attribute.doc = None;
                attribute.values.clear();
            }
        }
    }

    pub fn name_fields(&mut self, annotations: &Annotations) {
        if let Some(notes) = self
            .definition_of(annotations)
            .and_then(|name| self.notes.get_mut(&name))
            && annotations.fields.is_some()
        {
            notes.fields.clone_from(&annotations.fields);
        }
    }

    pub fn describe(&mut self, annotations: &Annotations) {
        let Some(definition) = self.definition_of(annotations) else {
            return;
        };
        if let (Some(notes), Some(doc)) = (self.notes.get_mut(&definition), &annotations.doc) {
            notes.doc = Some(doc.clone());
        }
        for (name, new) in &annotations.attributes {
            if let Some((owner, name)) = self.find_attribute(&definition, name)
                && let Some(old) = self
                    .notes
                    .get_mut(&owner)
                    .and_then(|notes| notes.attributes.get_mut(&name))
            {
                old.doc = new.doc.clone().or(old.doc.take());
                old.values.extend(new.values.clone());
            }
        }
    }

    /// The definition, at or under `start`, that holds the attribute.
    fn find_attribute(&self, start: &str, wanted: &str) -> Option<(String, QName)> {
        let (mut seen, mut pending) = (BTreeSet::new(), vec![start]);
        while let Some(definition) = pending.pop() {
            let mut names = self.notes[definition].attributes.keys();
            if let Some(name) = names.find(|name| name.short() == wanted) {
                return Some((definition.to_owned(), name.clone()));
            }
            let inner = references(self, self.pattern(definition)).into_iter();
            pending.extend(inner.filter(|name| !self.is_element(name) && seen.insert(*name)));
        }
        None
    }
}

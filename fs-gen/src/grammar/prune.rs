//! Cutting a grammar for all of TEI down to the module.

use std::collections::{BTreeMap, BTreeSet};

use relaxng_model::Pattern;

use super::{Grammar, Notes, parts, parts_mut, references};
use crate::error::Result;

/// How long a chain of references may be before it reaches an element.
const MAX_CHAIN: usize = 64;

impl Grammar {
    /// Refuses a definition that refers to itself with no element in between.
    pub fn check_recursion(&self) -> Result<()> {
        let mut heights = BTreeMap::new();
        let mut names = self.schema.definitions.keys();
        names.try_for_each(|name| self.height(name, &mut Vec::new(), &mut heights).map(drop))
    }

    fn height<'a>(
        &'a self,
        name: &'a str,
        path: &mut Vec<&'a str>,
        known: &mut BTreeMap<&'a str, usize>,
    ) -> Result<usize> {
        let place = &self.notes[name].place;
        if path.contains(&name) {
            let chain = path.join(" > ");
            return Err(place.error(format!(
                "`{name}` refers to itself with no element in between: {chain} > {name}"
            )));
        }
        if path.len() + known.get(name).unwrap_or(&0) > MAX_CHAIN {
            return Err(place.error(format!(
                "more than {MAX_CHAIN} definitions refer one to the next"
            )));
        }
        if self.is_element(name) || known.contains_key(name) {
            return Ok(known.get(name).copied().unwrap_or(0));
        }
        path.push(name);
        let mut height = 0;
        for inner in references(self, self.pattern(name)) {
            height = height.max(self.height(inner, path, known)? + 1);
        }
        path.pop();
        known.insert(name, height);
        Ok(height)
    }

    /// Drops the prefix, such as `tei_`, that Roma puts before the name of every pattern.
    pub fn strip_prefix(&mut self) {
        let mut votes = BTreeMap::new();
        for (definition, name, _) in self.elements() {
            if let Some(prefix) = definition.strip_suffix(&name.local) {
                *votes.entry(prefix.to_owned()).or_insert(0) += 1;
            }
        }
        let Some((prefix, _)) = votes.into_iter().max_by_key(|(_, count)| *count) else {
            return;
        };
        let renamed = self.notes.keys().filter_map(|old| {
            let new = old.strip_prefix(&prefix)?;
            let legal = new.starts_with(char::is_alphabetic) && !self.notes.contains_key(new);
            legal.then(|| (old.clone(), new.to_owned()))
        });
        let renamed: BTreeMap<_, _> = renamed.collect();
        for (old, new) in &renamed {
            if let (Some(pattern), Some(notes)) =
                (self.schema.definitions.remove(old), self.notes.remove(old))
            {
                self.define(new, pattern, notes);
            }
        }
        let in_data = self.data.values_mut().filter_map(|data| data.inner_mut());
        for pattern in self.schema.definitions.values_mut().chain(in_data) {
            rename(pattern, &renamed);
        }
    }

    /// RELAX NG does not record modules. The module is taken to be the elements in `roots`, and those that they
    /// reach without passing through prose, which is content where text and elements mix.
    pub fn mark_raw_outside(&mut self, roots: Vec<String>) {
        let mut typed = BTreeSet::new();
        let mut pending = roots;
        while let Some(definition) = pending.pop() {
            if let Pattern::Element { name, pattern } = self.pattern(&definition)
                && self.wildcard(name).is_none()
                && typed.insert(definition.clone())
            {
                let (children, mixed) = self.children(pattern);
                pending.extend(children.into_iter().filter(|_| !mixed).map(str::to_owned));
            }
        }
        for (definition, notes) in &mut self.notes {
            notes.raw = !typed.contains(definition);
        }
    }

    /// The elements that a content model admits, and whether it admits text.
    fn children<'a>(&'a self, content: &'a Pattern) -> (Vec<&'a str>, bool) {
        let (mut seen, mut text, mut pending) = (BTreeSet::new(), false, vec![content]);
        while let Some(pattern) = pending.pop() {
            match pattern {
                Pattern::Text => text = true,
                Pattern::Attribute { .. } | Pattern::Element { .. } => {}
                Pattern::Ref(name) if seen.insert(name.as_str()) => {
                    pending.push(self.pattern(name))
                }
                _ => pending.extend(parts(pattern)),
            }
        }
        (
            seen.into_iter()
                .filter(|name| self.is_element(name))
                .collect(),
            text,
        )
    }

    /// Keeps the typed elements and what they refer to. Of a raw element only the name is left.
    pub fn prune(&mut self) {
        let typed: Vec<String> = self
            .typed_elements()
            .map(|(definition, ..)| definition.to_owned())
            .collect();
        for (definition, notes) in &mut self.notes {
            let element = self.schema.definitions.get_mut(definition);
            notes.raw = false;
            if let Some(Pattern::Element { pattern, .. }) = element
                && !typed.contains(definition)
            {
                **pattern = Pattern::Empty;
                *notes = Notes {
                    raw: true,
                    ..Notes::at(&notes.place)
                };
            }
        }
        let (mut kept, mut pending) = (BTreeSet::new(), typed.clone());
        while let Some(definition) = pending.pop() {
            if kept.insert(definition.clone()) {
                let inner = references(self, self.pattern(&definition));
                pending.extend(inner.into_iter().map(str::to_owned));
            }
        }
        self.schema
            .definitions
            .retain(|name, _| kept.contains(name));
        self.notes.retain(|name, _| kept.contains(name));
        self.schema.root = Pattern::choice(typed.into_iter().map(Pattern::Ref).collect());
    }
}

fn rename(pattern: &mut Pattern, renamed: &BTreeMap<String, String>) {
    if let Pattern::Ref(name) = pattern
        && let Some(new) = renamed.get(name)
    {
        name.clone_from(new);
    }
    parts_mut(pattern)
        .iter_mut()
        .for_each(|part| rename(part, renamed));
}

//! Applying a customization to TEI's specifications.

use std::collections::BTreeSet;

use indexmap::IndexMap;

use super::spec::{AttDef, Head, Kind, Mode, Spec};
use super::{Customization, Specs};
use crate::error::Result;
use crate::xml::{Element, ns};

/// The specifications of one schema.
pub(crate) struct Selection<'a> {
    pub(super) source: &'a Specs,
    pub(super) customization: &'a Customization,
    pub(super) specs: IndexMap<String, Spec>,
    pub(super) modules: BTreeSet<&'a str>,
    pub(super) added: BTreeSet<String>,
    pub warnings: Vec<String>,
}

impl<'a> Selection<'a> {
    pub fn new(source: &'a Specs, customization: &'a Customization) -> Result<Self> {
        // Macros and datatypes matter only where they are used, so all are at hand.
        let macros = source
            .by_ident
            .iter()
            .filter(|(_, spec)| spec.kind == Kind::Macro);
        let mut selection = Self {
            source,
            customization,
            specs: macros
                .map(|(ident, spec)| (ident.clone(), spec.clone()))
                .collect(),
            modules: BTreeSet::new(),
            added: BTreeSet::new(),
            warnings: Vec::new(),
        };
        for reference in &customization.references {
            selection.select(reference)?;
        }
        // A change may stand before what it changes.
        let (additions, changes): (Vec<_>, Vec<_>) = customization
            .specs
            .iter()
            .partition(|spec| spec.head.mode == Mode::Add);
        additions
            .iter()
            .chain(&changes)
            .try_for_each(|spec| selection.apply(spec))?;
        customization
            .specs
            .iter()
            .try_for_each(|spec| selection.check_memberships(spec))?;
        // The members of a class come in the source's order, whatever the order of selection.
        selection.specs.sort_by_cached_key(|ident, _| {
            source.by_ident.get_index_of(ident).unwrap_or(usize::MAX)
        });
        Ok(selection)
    }

    /// The source lacks something that the customization names.
    fn missing(&mut self, at: &Element, what: &str) -> Result<()> {
        let message = format!("the TEI source has no {what}");
        if !self.customization.is_lenient() {
            return Err(at.error(message));
        }
        self.warn(at, &message);
        Ok(())
    }

    fn warn(&mut self, at: &Element, message: &str) {
        self.warnings.push(format!("{}: {message}", at.place));
    }

    fn select(&mut self, reference: &'a Element) -> Result<()> {
        if reference.attribute("source").is_some() {
            self.warn(
                reference,
                "`source` is not followed here: everything is taken from one TEI source",
            );
        }
        if let Some(url) = reference.attribute("url") {
            self.warn(
                reference,
                &format!("the schema `{url}` is not read, so its elements are allowed nowhere"),
            );
            return Ok(());
        }
        let key = reference.required("key")?;
        let filter = Filter::of(reference)?;
        if reference.name.local == "moduleRef" {
            return self.select_module(reference, key, &filter);
        }
        let Some(mut spec) = self.source.by_ident.get(key).cloned() else {
            return self.missing(reference, &format!("`{key}`"));
        };
        if !filter.names.is_empty() && !spec.is_attribute_class() {
            return Err(reference
                .error("here `include` and `except` are supported only on an attribute class"));
        }
        spec.attributes
            .retain(|def: &AttDef| filter.admits(&def.head.ident));
        self.specs.insert(key.to_owned(), spec);
        Ok(())
    }

    fn select_module(
        &mut self,
        reference: &Element,
        module: &'a str,
        filter: &Filter<'_>,
    ) -> Result<()> {
        if !self.source.modules.contains(module) {
            return self.missing(reference, &format!("module `{module}`"));
        }
        self.modules.insert(module);
        let is_member = |spec: &Spec| spec.head.attribute("module") == Some(module);
        for name in &filter.names {
            if !self.source.by_ident.get(*name).is_some_and(is_member) {
                self.warn(
                    reference,
                    &format!("the module `{module}` has no element `{name}`"),
                );
            }
        }
        let members = self
            .source
            .by_ident
            .iter()
            .filter(|(_, spec)| is_member(spec));
        for (ident, spec) in
            members.filter(|(ident, spec)| spec.kind != Kind::Element || filter.admits(ident))
        {
            self.specs
                .entry(ident.clone())
                .or_insert_with(|| spec.clone());
        }
        Ok(())
    }

    fn apply(&mut self, new: &Spec) -> Result<()> {
        let (Head { ident, mode, .. }, at) = (&new.head, new.head.origin());
        let namespace = self.customization.namespace_of(new).unwrap_or(ns::TEI);
        match (*mode, self.specs.get_mut(ident)) {
            // An element in another namespace may have the name of one of TEI's. Only its key must differ.
(Mode::Add, Some(old)) if new.kind == Kind::Element && namespace != old.head.attribute("ns").unwrap_or(ns::TEI) && !self.added.contains(ident) => {
let mut new = new.clone();
new.head.ident = format!("{}{ident}", at.attribute("prefix").filter(|prefix| !prefix.is_empty()).unwrap_or("own."));
self.apply(&new)?;
}
(Mode::Add, Some(old)) => {
                let first = &old.head.origins[0].place;
                return Err(at.error(format!("`{ident}` is already specified at {first}; give this `mode=\"change\"` or `mode=\"replace\"`")));
            }
            (Mode::Add, None) => {
                self.added.insert(ident.clone());
                self.specs.insert(ident.clone(), new.clone());
            }
            (_, Some(old)) if old.kind != new.kind => {
                return Err(at.error(format!("`{ident}` is specified by `{}`, not by `{}`", old.head.origins[0].name.local, at.name.local)));
            }
            (Mode::Change, Some(old)) => old.change(new, self.customization.is_lenient())?,
            (Mode::Replace, Some(old)) => *old = new.clone(),
            (Mode::Delete, Some(_)) => drop(self.specs.shift_remove(ident)),
            (_, None) if !self.source.by_ident.contains_key(ident) && !self.added.contains(ident) => {
                self.missing(at, &format!("`{ident}` to change, replace or delete"))?;
            }
            (Mode::Delete, None) => {}
            (_, None) => self.warn(at, &format!("`{ident}` is not in this schema, so this changes nothing; select it or its module")),
        }
        Ok(())
    }

    fn check_memberships(&self, spec: &Spec) -> Result<()> {
        let origin = &spec.head.origins[0];
        for membership in origin
            .tei("classes")
            .flat_map(|classes| classes.tei("memberOf"))
        {
            let key = membership.required("key")?;
            if self
                .specs
                .get(key)
                .or(self.source.by_ident.get(key))
                .is_none_or(|class| class.kind != Kind::Class)
                && !self.added.contains(key)
            {
                return Err(membership.error(format!("there is no class `{key}`")));
            }
        }
        Ok(())
    }
}

/// The `include` or the `except` of a reference.
pub(super) struct Filter<'a> {
    pub names: Vec<&'a str>,
    includes: bool,
}

impl<'a> Filter<'a> {
    pub fn of(reference: &'a Element) -> Result<Self> {
        match (
            reference.attribute("include"),
            reference.attribute("except"),
        ) {
            (Some(_), Some(_)) => {
                Err(reference.error("`include` and `except` cannot both be given"))
            }
            (include, except) => Ok(Self {
                names: include
                    .or(except)
                    .unwrap_or_default()
                    .split_whitespace()
                    .collect(),
                includes: include.is_some(),
            }),
        }
    }

    pub fn admits(&self, name: &str) -> bool {
        self.names.contains(&name) == self.includes
    }
}

//! `mode="change"`: the parts that a change names are changed, and the others left alone.

use super::spec::{AttDef, Head, Mode, Spec, ValList};
use crate::error::Result;
use crate::xml::Element;

impl Head {
    fn change(&mut self, change: &Head) {
        self.origins.extend(change.origins.iter().cloned());
    }
}

impl Spec {
    pub fn change(&mut self, change: &Spec, lenient: bool) -> Result<()> {
        self.head.change(&change.head);
        self.change_classes(change.head.origin())?;
        // Those that an `attRef` names as a whole.
        let borrowed: Vec<_> = change
            .classes
            .iter()
            .filter(|class| !self.classes.contains(class))
            .cloned()
            .collect();
        self.classes.extend(borrowed);
        if let Some(content) = &change.content {
            self.content = Some(content.clone());
        }
        self.values = changed_values(self.values.take(), change.values.as_ref(), lenient)?;
        for new in &change.attributes {
            match self
                .attributes
                .iter_mut()
                .find(|old| old.is_same_attribute(new))
            {
                Some(old) if new.head.mode == Mode::Change && old.head.mode != Mode::Delete => {
                    old.change(new, lenient)?
                }
                Some(old) => {
                    // What replaces or deletes an attribute of the specification's own overrides nothing.
                    let is_own = old.head.mode == Mode::Add;
                    *old = new.clone();
                    if is_own && new.head.mode == Mode::Delete {
                        self.attributes.retain(|old| !old.is_same_attribute(new));
                    } else if is_own {
                        old.head.mode = Mode::Add;
                    }
                }
                None => self.attributes.push(new.clone()),
            }
        }
        Ok(())
    }

    /// Applies the `classes` child of a specification, which by default replaces all memberships.
    pub fn change_classes(&mut self, spec: &Element) -> Result<()> {
        for classes in spec.tei("classes") {
            if Mode::of(classes, Mode::Replace)? == Mode::Replace {
                self.classes.clear();
            }
            for membership in classes.tei("memberOf") {
                let key = membership.required("key")?;
                self.classes.retain(|class| class != key);
                if Mode::of(membership, Mode::Add)? != Mode::Delete {
                    self.classes.push(key.to_owned());
                }
            }
        }
        Ok(())
    }
}

impl AttDef {
    /// A change that gives no namespace means the attribute of that name in any.
    pub fn is_same_attribute(&self, other: &AttDef) -> bool {
        let namespace = |def: &AttDef| def.head.attribute("ns").map(str::to_owned);
        let is_unqualified_change = other.head.mode != Mode::Add && namespace(other).is_none();
        self.head.ident == other.head.ident
            && (is_unqualified_change
                || namespace(self).unwrap_or_default() == namespace(other).unwrap_or_default())
    }

    pub fn change(&mut self, change: &AttDef, lenient: bool) -> Result<()> {
        self.head.change(&change.head);
        self.values = match (self.values.take(), &change.values) {
            // The list that it changes is inherited, and is found later.
            (None, Some(_)) if self.head.mode == Mode::Change => change.values.clone(),
            (old, new) => changed_values(old, new.as_ref(), lenient)?,
        };
        Ok(())
    }
}

fn changed_values(
    old: Option<ValList>,
    change: Option<&ValList>,
    lenient: bool,
) -> Result<Option<ValList>> {
    let Some(change) = change else { return Ok(old) };
    let mut list = match (change.mode, old) {
        (Mode::Delete, _) => return Ok(None),
        (Mode::Change, Some(old)) => old,
        (_, old) => ValList {
            mode: change.mode,
            openness: old.and_then(|old| old.openness),
            items: Vec::new(),
        },
    };
    list.openness = change.openness.clone().or(list.openness);
    for item in &change.items {
        match (
            list.items.iter().position(|old| old.ident == item.ident),
            item.mode,
        ) {
            (Some(index), Mode::Delete) => drop(list.items.remove(index)),
            (Some(index), Mode::Change) => list.items[index].change(item),
            (Some(index), _) => list.items[index] = item.clone(),
            (None, Mode::Add) => list.items.push(item.clone()),
            (None, Mode::Change) if lenient => {}
            (None, Mode::Replace | Mode::Change) if change.mode != Mode::Change => {
                list.items.push(item.clone())
            }
            (None, _) => {
                return Err(item.origin().error(format!(
                    "the list has no value `{}` to change or delete",
                    item.ident
                )));
            }
        }
    }
    Ok(Some(list))
}

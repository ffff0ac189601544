//! The attributes of an element or a class: inherited, overridden, borrowed and its own.

use std::collections::BTreeSet;
use std::rc::Rc;

use relaxng_model::Pattern;

use super::content::repeated;
use super::lower::Lowering;
use super::spec::{AttDef, Kind, Mode, Spec};
use crate::error::Result;
use crate::grammar::{Data, to_name};
use crate::rng::Context;

/// An attribute with its overrides applied.
struct Effective<'a> {
    def: AttDef,
    /// The specification that last defined or changed it.
    owner: &'a Spec,
}

impl AttDef {
    /// The last part of the name of its definition in a class.
    pub fn definition_name(&self) -> String {
        self.head.ident.replace(':', "")
    }
}

impl Effective<'_> {
    fn is(&self, other: &Effective<'_>) -> bool {
        std::ptr::eq(self.owner, other.owner) && self.def.is_same_attribute(&other.def)
    }
}

impl<'a> Lowering<'a, '_> {
    fn classes(&self, spec: &'a Spec) -> impl Iterator<Item = &'a Spec> + use<'a> {
        let specs = &self.selection.specs;
        spec.classes
            .iter()
            .filter_map(|class| specs.get(class))
            .filter(|class| class.is_attribute_class())
    }

    fn effective(&mut self, spec: &'a Spec, within: &[&str]) -> Result<Vec<Effective<'a>>> {
        if within.contains(&&*spec.head.ident) || within.len() > 32 {
            return Err(spec.head.origin().error(format!(
                "the class `{}` is a member of itself",
                spec.head.ident
            )));
        }
        spec.check()?;
        let within = &[within, &[&spec.head.ident]].concat();
        let mut all: Vec<Effective<'a>> = Vec::new();
        for class in self.classes(spec) {
            for new in self.effective(class, within)? {
                match all
                    .iter_mut()
                    .find(|old| old.def.is_same_attribute(&new.def))
                {
                    // Of two ways to one attribute, the one that changed it wins.
                    Some(old) if new.def.head.origins.len() > old.def.head.origins.len() => {
                        *old = new
                    }
                    Some(_) => {}
                    None => all.push(new),
                }
            }
        }
        for def in &spec.attributes {
            let inherited = all
                .iter()
                .position(|old| old.def.is_same_attribute(def))
                .map(|index| all.remove(index));
            match (def.head.mode, inherited, &def.borrowed_from) {
                (.., Some(class)) => all.extend(self.borrowed(def, class, within)?),
                (Mode::Delete, Some(_), _) => {}
                (Mode::Change, Some(mut changed), _) => {
                    changed
                        .def
                        .change(def, self.selection.customization.is_lenient())?;
                    changed.def.choice = def.choice.clone();
                    all.push(Effective {
                        owner: spec,
                        ..changed
                    });
                }
                (Mode::Change | Mode::Delete, None, _) => {
                    self.report_absent(def, &spec.head.ident)?
                }
                (Mode::Add | Mode::Replace, ..) => {
                    // An attribute may belong to another module than its class does.
                    let module = def
                        .head
                        .attribute("module")
                        .filter(|module| self.selection.source.modules.contains(*module));
                    if module.is_none_or(|module| self.selection.modules.contains(module)) {
                        let mut def = def.clone();
                        def.head.mode = Mode::Add;
                        all.push(Effective { def, owner: spec });
                    }
                }
            }
        }
        Ok(all)
    }

    fn borrowed(
        &mut self,
        def: &AttDef,
        class: &str,
        within: &[&str],
    ) -> Result<Option<Effective<'a>>> {
        let lent = match self.selection.specs.get(class) {
            Some(class) => self.effective(class, within)?,
            None if self.is_known(class) => return Ok(None),
            None => {
                return Err(def
                    .head
                    .origin()
                    .error(format!("nothing specifies the class `{class}`")));
            }
        };
        let Some(mut lent) = lent
            .into_iter()
            .find(|lent| lent.def.definition_name() == def.definition_name())
        else {
            return self.report_absent(def, class).map(|()| None);
        };
        // A change to a borrowed attribute is a change to the borrower's copy.
        if def.head.origins.len() > 1 {
            let mut change = def.clone();
            change.head.origins.remove(0);
            lent.def.change(&change, false)?;
            lent.owner = &self.selection.specs[within[within.len() - 1]];
        }
        Ok(Some(lent))
    }

    /// An attribute that TEI has somewhere may be of a module that is left out. Any other is a slip.
    fn report_absent(&mut self, def: &AttDef, owner: &str) -> Result<()> {
        let (at, ident) = (def.head.origin(), &def.head.ident);
        let customization = self.selection.customization;
        let mut ours = customization.specs.iter().flat_map(|spec| &spec.attributes);
        if !ours.any(|own| std::ptr::eq(own.head.origin(), at)) {
            return Ok(());
        }
        let mut anywhere = self
            .selection
            .source
            .by_ident
            .values()
            .flat_map(|spec| &spec.attributes);
        if customization.is_lenient() || anywhere.any(|known| known.head.ident == *ident) {
            self.warnings.insert(format!(
                "{}: `{owner}` has no attribute `{ident}` in this schema, so this does nothing",
                at.place
            ));
            return Ok(());
        }
        Err(at.error(format!("`{owner}` has no attribute `{ident}`")))
    }

    /// A class that the specification leaves alone is one reference. Any other is taken apart.
    pub fn attributes_of(&mut self, spec: &'a Spec, context: &Context) -> Result<Vec<Pattern>> {
        let mut left = self.effective(spec, &[])?;
        let (mut patterns, mut seen) = (Vec::new(), BTreeSet::new());
        let mut classes: Vec<_> = self.classes(spec).collect();
        classes.reverse();
        while let Some(class) = classes.pop() {
            let members = self.effective(class, &[])?;
            if !members.is_empty()
                && members
                    .iter()
                    .all(|member| left.iter().any(|own| own.is(member)))
            {
                left.retain(|own| !members.iter().any(|member| own.is(member)));
                patterns.push(self.reader.reference(
                    format!("{}.attributes", class.head.ident),
                    spec.head.origin(),
                ));
            } else if seen.insert(&class.head.ident) {
                classes.extend(self.classes(class));
            }
        }
        let same_choice = |a: &Effective<'_>, b: &Effective<'_>| matches!((&a.def.choice, &b.def.choice), (Some(a), Some(b)) if Rc::ptr_eq(a, b));
        for run in left.chunk_by(same_choice) {
            if let Some(group) = run[0]
                .def
                .choice
                .iter()
                .flat_map(|choice| choice.tei("attList"))
                .next()
            {
                return Err(
                    group.error("an `attList` inside a choice of attributes is not supported")
                );
            }
            let each = run.iter().map(|attribute| match attribute.owner.kind {
                Kind::Element => self.attribute(&attribute.def, context),
                _ => {
                    let name = format!(
                        "{}.attribute.{}",
                        attribute.owner.head.ident,
                        attribute.def.definition_name()
                    );
                    Ok(self.reader.reference(name, spec.head.origin()))
                }
            });
            patterns.push(Pattern::choice(each.collect::<Result<_>>()?));
        }
        Ok(patterns)
    }

    pub fn class_attribute(
        &mut self,
        class: &'a Spec,
        ident: &str,
        context: &Context,
    ) -> Result<Pattern> {
        match self
            .effective(class, &[])?
            .iter()
            .find(|attribute| attribute.def.head.ident == ident)
        {
            Some(attribute) => self.attribute(&attribute.def, context),
            None => Ok(Pattern::Empty),
        }
    }

    fn attribute(&mut self, def: &AttDef, outer: &Context) -> Result<Pattern> {
        let head = &def.head;
        let name =
            head.origins[0].resolve(&head.name(), head.attribute("ns").unwrap_or_default())?;
        if let Some(owner) = self.reader.grammar.notes.get_mut(&outer.definition) {
            let notes = owner.attributes.entry(name.clone()).or_default();
            notes.doc = head.description(self.language);
            notes.default = head
                .children("defaultVal")
                .next()
                .map(|default| default.text().trim().to_owned());
        }
        let mut context = outer.clone();
        context.attribute = Some(name.clone());
        let datatype = head.children("datatype").next();
        let item = datatype
            .map(|datatype| self.group(datatype, &context))
            .transpose()?
            .flatten();
        let item = self
            .with_values(item, def.values.as_ref(), &context)
            .unwrap_or(Pattern::Text);
        let value = match datatype
            .map(|datatype| repeated(item.clone(), datatype))
            .transpose()?
        {
            Some(items) if items != item && item != Pattern::Text => {
                self.reader.grammar.add_data(Data::List(items))
            }
            _ => item,
        };
        let attribute = Pattern::Attribute {
            name: to_name(&name),
            pattern: Box::new(value),
        };
        match head.attribute("usage") {
            Some("req") => Ok(attribute),
            None | Some("opt" | "rec" | "mwa" | "rwa") => {
                Ok(Pattern::Optional(Box::new(attribute)))
            }
            Some(other) => Err(head
                .origin()
                .error(format!("`usage` is req, rec or opt, not `{other}`"))),
        }
    }
}

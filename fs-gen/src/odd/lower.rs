//! Specifications to definitions, named as TEI's own stylesheets name them.
//!
//! Only what the module reaches is lowered, so nothing elsewhere in TEI can stop the generator.

use std::collections::BTreeSet;

use relaxng_model::Pattern;

use super::Selection;
use super::spec::{Kind, Spec};
use crate::error::Result;
use crate::grammar::{Grammar, Notes, to_name};
use crate::rng::{Context, PatternReader};
use crate::xml::{Loader, ns};

/// The ways to put the members of a model class in a content model. Each is the suffix of a definition.
pub(super) const EXPANSIONS: [&str; 5] = [
    "alternation",
    "sequence",
    "sequenceOptional",
    "sequenceOptionalRepeatable",
    "sequenceRepeatable",
];

pub(super) struct Lowering<'a, 'l> {
    pub selection: &'a Selection<'a>,
    pub reader: PatternReader<'l>,
    pub language: &'a str,
    /// The modules whose elements get structs.
    modules: Vec<&'a str>,
    pub warnings: BTreeSet<String>,
}

/// What the name of a definition stands for.
pub(super) enum Target<'a> {
    Spec(&'a Spec),
    Members(&'a Spec, &'a str),
    Attributes(&'a Spec),
    Attribute(&'a Spec, &'a str),
}

/// Also gives warnings.
pub(crate) fn lower(
    selection: &Selection<'_>,
    modules: &str,
    language: &str,
    loader: &mut Loader,
) -> Result<(Grammar, Vec<String>)> {
    let modules = modules.split_whitespace().collect();
    let mut lowering = Lowering {
        selection,
        reader: PatternReader::new(loader),
        language,
        modules,
        warnings: BTreeSet::new(),
    };
    for spec in selection.specs.values() {
        if lowering.is_typed(spec) {
            lowering
                .reader
                .reference(spec.head.ident.clone(), spec.head.origin());
        }
    }
    while let Some((name, place)) = lowering.reader.references.pop() {
        if lowering.reader.grammar.notes.contains_key(&name) {
            continue;
        }
        match lowering.target(&name) {
            Some(target) => lowering.define(&name, target)?,
            None if lowering.is_known(&name) => {
                lowering
                    .reader
                    .grammar
                    .define(&name, Pattern::NotAllowed, Notes::at(&place))
            }
            None => return Err(place.error(format!("nothing specifies `{name}`"))),
        }
    }
    lowering.reader.grammar.check_recursion()?;
    Ok((
        lowering.reader.grammar,
        lowering.warnings.into_iter().collect(),
    ))
}

impl<'a> Lowering<'a, '_> {
    fn is_typed(&self, spec: &Spec) -> bool {
        let original = self
            .selection
            .source
            .by_ident
            .get(&spec.head.ident)
            .unwrap_or(spec);
        let is_in_module = original
            .head
            .attribute("module")
            .is_some_and(|module| self.modules.contains(&module));
        spec.kind == Kind::Element
            && (is_in_module || self.selection.added.contains(&spec.head.ident))
    }

    /// Nothing if the schema leaves it out, or if it is a class with no members.
    pub fn target(&self, name: &str) -> Option<Target<'a>> {
        let specs = &self.selection.specs;
        let members = |class: &'a Spec, expansion| {
            self.has_members(class, 0)
                .then_some(Target::Members(class, expansion))
        };
        match specs.get(name) {
            Some(class) if class.is_attribute_class() => return None,
            Some(class) if class.kind == Kind::Class => return members(class, "alternation"),
            Some(spec) => return Some(Target::Spec(spec)),
            None => {}
        }
        if let Some(class) = name.strip_suffix(".attributes") {
            return specs.get(class).map(Target::Attributes);
        }
        if let Some((class, attribute)) = name.split_once(".attribute.") {
            let class = specs.get(class)?;
            let def = class
                .attributes
                .iter()
                .find(|def| def.definition_name() == attribute)?;
            return Some(Target::Attribute(class, &def.head.ident));
        }
        let (class, expansion) = name.rsplit_once('_')?;
        members(
            specs.get(class)?,
            EXPANSIONS.into_iter().find(|known| *known == expansion)?,
        )
    }

    /// Whether a name that has no target means something that was left out, and is not a slip.
    pub fn is_known(&self, name: &str) -> bool {
        let stems = [
            Some(name),
            name.rsplit_once('_').map(|(stem, _)| stem),
            name.split_once(".attribute").map(|(stem, _)| stem),
        ];
        let is_specified = |stem: &str| {
            self.selection.source.by_ident.contains_key(stem) || self.selection.added.contains(stem)
        };
        stems.into_iter().flatten().any(is_specified)
    }

    pub fn members(&self, class: &'a Spec) -> impl Iterator<Item = &'a Spec> + use<'a> {
        self.selection
            .specs
            .values()
            .filter(|spec| spec.classes.contains(&class.head.ident) && !spec.is_attribute_class())
    }

    /// A class that is a member of itself counts as having members, and is reported once it is a definition.
    fn has_members(&self, class: &'a Spec, depth: usize) -> bool {
        depth > 32
            || self
                .members(class)
                .any(|member| member.kind != Kind::Class || self.has_members(member, depth + 1))
    }

    fn define(&mut self, name: &str, target: Target<'a>) -> Result<()> {
        let (Target::Spec(spec)
        | Target::Members(spec, _)
        | Target::Attributes(spec)
        | Target::Attribute(spec, _)) = target;
        let raw = spec.kind == Kind::Element && !self.is_typed(spec);
        if !raw {
            spec.check()?;
        }
        let notes = Notes {
            doc: spec
                .head
                .description(self.language)
                .filter(|_| !matches!(target, Target::Attribute(..))),
            raw,
            ..Notes::at(&spec.head.origin().place)
        };
        self.reader.grammar.notes.insert(name.to_owned(), notes);
        let context = Context::in_odd(name);
        let pattern = match target {
            Target::Spec(spec) if spec.kind == Kind::Element => self.element(spec, &context)?,
            Target::Spec(spec) => self.content_of(spec, &context)?,
            Target::Members(class, expansion) => self
                .expand(class, expansion, &|_| true, 0)?
                .unwrap_or(Pattern::Empty),
            Target::Attributes(class) => Pattern::group(self.attributes_of(class, &context)?),
            Target::Attribute(class, ident) => self.class_attribute(class, ident, &context)?,
        };
        self.reader
            .grammar
            .schema
            .definitions
            .insert(name.to_owned(), pattern);
        Ok(())
    }

    fn element(&mut self, spec: &'a Spec, context: &Context) -> Result<Pattern> {
        let schema_wide = self
            .selection
            .customization
            .schema_spec
            .attribute("ns")
            .filter(|_| self.selection.added.contains(&spec.head.ident));
        let namespace = spec.head.attribute("ns").or(schema_wide).unwrap_or(ns::TEI);
        let name = to_name(&spec.head.origin().resolve(&spec.head.name(), namespace)?);
        let mut parts = Vec::new();
        if self.is_typed(spec) {
            parts.push(self.content_of(spec, context)?);
            parts.extend(self.attributes_of(spec, context)?);
        }
        Ok(Pattern::Element {
            name,
            pattern: Box::new(Pattern::group(parts)),
        })
    }
}

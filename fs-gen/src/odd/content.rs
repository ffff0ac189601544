//! Content models and datatypes, in Pure ODD or in RELAX NG.
//!
//! A reference to something that the schema leaves out vanishes, as it does in TEI's own stylesheets. So each
//! function here may give no pattern at all.

use relaxng_model::Pattern;

use super::lower::{EXPANSIONS, Lowering, Target};
use super::select::Filter;
use super::spec::{Kind, Spec, ValList};
use crate::error::Result;
use crate::grammar::{Data, Notes, Wildcard, parts_mut};
use crate::rng::Context;
use crate::xml::{Element, QName, ns};

/// `maxOccurs` is written out as so many copies.
const MAX_OCCURS: usize = 200;

impl<'a> Lowering<'a, '_> {
    pub fn content_of(&mut self, spec: &Spec, context: &Context) -> Result<Pattern> {
        let content = match &spec.content {
            Some(content) => self.group(content, context)?,
            None => None,
        };
        Ok(self
            .with_values(content, spec.values.as_ref(), context)
            .unwrap_or(Pattern::Empty))
    }

    /// The children of `parent` in a row.
    pub fn group(&mut self, parent: &Element, context: &Context) -> Result<Option<Pattern>> {
        self.joined(parent, context, Pattern::group)
    }

    fn joined(
        &mut self,
        parent: &Element,
        context: &Context,
        join: fn(Vec<Pattern>) -> Pattern,
    ) -> Result<Option<Pattern>> {
        let mut parts = Vec::new();
        for child in parent
            .elements()
            .filter(|child| child.name.namespace != ns::ANNOTATIONS)
        {
            parts.extend(self.particle(child, context)?);
        }
        Ok((!parts.is_empty()).then(|| join(parts)))
    }

    fn particle(&mut self, element: &Element, context: &Context) -> Result<Option<Pattern>> {
        let name = element.name.local.as_str();
        let pattern = match (element.name.namespace.as_str(), name) {
            (ns::RNG, _) => {
                let pattern = self.reader.pattern(element, context)?;
                return Ok(self.without_absent(pattern));
            }
            (ns::TEI, "empty") => Some(Pattern::Empty),
            (ns::TEI, "textNode") => Some(Pattern::Text),
            (ns::TEI, "sequence") if element.attribute("preserveOrder") != Some("false") => {
                self.group(element, context)?
            }
            (ns::TEI, "sequence" | "interleave") => {
                self.joined(element, context, Pattern::Interleave)?
            }
            (ns::TEI, "alternate") => self.joined(element, context, Pattern::choice)?,
            (ns::TEI, "classRef") => self.class_reference(element)?,
            (ns::TEI, "dataRef") if element.attribute("key").is_none() => Some(self.data(element)?),
            (ns::TEI, "dataRef")
                if element.attribute("restriction").is_some()
                    || element.tei("dataFacet").next().is_some() =>
            {
                return Err(element.error(
                    "only a `dataRef` with a `name` can be restricted, not one with a `key`",
                ));
            }
            (ns::TEI, "elementRef" | "macroRef" | "dataRef") => {
                self.reference(element.required("key")?, element)
            }
            (ns::TEI, "valList") => Some(self.values(&ValList::read(element)?, context)),
            (ns::TEI, "anyElement") => Some(self.any_element(element, context)?),
            _ => {
                return Err(element.error(format!(
                    "`{}` is not supported in a content model",
                    element.name
                )));
            }
        };
        pattern
            .map(|pattern| repeated(pattern, element))
            .transpose()
    }

    pub fn reference(&mut self, name: &str, from: &Element) -> Option<Pattern> {
        let reference = self.reader.reference(name.to_owned(), from);
        self.without_absent(reference)
    }

    fn without_absent(&self, mut pattern: Pattern) -> Option<Pattern> {
        match &mut pattern {
            Pattern::Ref(name) if self.target(name).is_none() && self.is_known(name) => {
                // An element that stands inside a content model has a definition but no specification.
                if !self
                    .reader
                    .grammar
                    .schema
                    .definitions
                    .get(name)
                    .is_some_and(|own| matches!(own, Pattern::Element { .. }))
                {
                    return None;
                }
            }
            Pattern::Choice(parts) | Pattern::Group(parts) | Pattern::Interleave(parts) => {
                *parts = parts
                    .drain(..)
                    .filter_map(|part| self.without_absent(part))
                    .collect();
                if parts.len() < 2 {
                    return parts.pop();
                }
            }
            other => {
                for part in parts_mut(other) {
                    *part = self.without_absent(std::mem::replace(part, Pattern::Empty))?;
                }
            }
        }
        Some(pattern)
    }

    fn class_reference(&mut self, reference: &Element) -> Result<Option<Pattern>> {
        let (key, filter) = (reference.required("key")?, Filter::of(reference)?);
        let expansion = match reference.attribute("expand") {
            None | Some("alternate") => "alternation",
            Some(known) if EXPANSIONS.contains(&known) => known,
            Some(other) => {
                return Err(reference.error(format!(
                    "`expand` is one of {}, not `{other}`",
                    EXPANSIONS.join(", ")
                )));
            }
        };
        match self.target(key) {
            Some(Target::Members(class, _))
                if expansion != "alternation" || !filter.names.is_empty() =>
            {
                self.expand(class, expansion, &|name| filter.admits(name), 0)
            }
            None if self
                .selection
                .specs
                .get(key)
                .is_some_and(Spec::is_attribute_class) =>
            {
                Err(reference.error(format!(
                    "`{key}` is a class of attributes, and cannot stand in a content model"
                )))
            }
            _ => Ok(self.reference(key, reference)),
        }
    }

    /// The members of a class. Subclasses keep their names only in a plain alternation of all members.
    pub fn expand(
        &mut self,
        class: &'a Spec,
        expansion: &str,
        admits: &dyn Fn(&str) -> bool,
        depth: usize,
    ) -> Result<Option<Pattern>> {
        if depth > 32 {
            return Err(class.head.origin().error(format!(
                "the class `{}` is a member of itself",
                class.head.ident
            )));
        }
        let mut parts = Vec::new();
        for member in self.members(class) {
            let ident = &member.head.ident;

            let is_whole = expansion == "alternation" && self.all_admitted(member, admits, depth);
            if member.kind == Kind::Class && !is_whole {
                // A filter that names a subclass decides for all its members.
                let named = admits(ident) != admits("");
                match (named, admits(ident)) {
                    (true, false) => {}
                    (true, true) => {
                        parts.extend(self.expand(member, expansion, &|_| true, depth + 1)?)
                    }
                    (false, _) => {
                        parts.extend(self.expand(member, expansion, admits, depth + 1)?)
                    }
                }
            } else if admits(ident) {
                parts.extend(self.reference(ident, member.head.origin()).map(|member| {
                    match expansion {
                        "sequenceOptional" => Pattern::Optional(Box::new(member)),
                        "sequenceOptionalRepeatable" => Pattern::ZeroOrMore(Box::new(member)),
                        "sequenceRepeatable" => Pattern::OneOrMore(Box::new(member)),
                        _ => member,
                    }
                }));
            }
        }
        let join = if expansion == "alternation" {
            Pattern::choice
        } else {
            Pattern::group
        };
        Ok((!parts.is_empty()).then(|| join(parts)))
    }

    fn all_admitted(&self, spec: &'a Spec, admits: &dyn Fn(&str) -> bool, depth: usize) -> bool {
        admits(&spec.head.ident)
            && depth <= 32
            && self
                .members(spec)
                .all(|member| self.all_admitted(member, admits, depth + 1))
    }

    fn data(&mut self, reference: &Element) -> Result<Pattern> {
        if reference.attribute("ref").is_some() {
            return Err(reference.error("a `dataRef` with `ref` is not supported: give a `key`, or the `name` of an XML Schema datatype"));
        }
        let base = reference.required("name")?;
        let mut facets: Vec<_> = reference
            .attribute("restriction")
            .map(|pattern| ("pattern".to_owned(), pattern.to_owned()))
            .into_iter()
            .collect();
        for facet in reference.tei("dataFacet") {
            facets.push((
                facet.required("name")?.to_owned(),
                facet.required("value")?.to_owned(),
            ));
        }
        let base = base.rsplit(':').next().unwrap_or(base).to_owned();
        Ok(self.reader.grammar.add_data(Data::Xsd {
            base,
            facets,
            except: None,
        }))
    }

    /// A datatype as a list of values narrows or widens it.
    pub fn with_values(
        &mut self,
        datatype: Option<Pattern>,
        list: Option<&ValList>,
        context: &Context,
    ) -> Option<Pattern> {
        match list.map(|list| (list, list.openness.as_deref())) {
            Some((list, Some("closed"))) => Some(self.values(list, context)),
            Some((list, Some("semi"))) => {
                let any_name = || Data::Xsd {
                    base: "Name".to_owned(),
                    facets: Vec::new(),
                    except: None,
                };
                let others = datatype.unwrap_or_else(|| self.reader.grammar.add_data(any_name()));
                Some(Pattern::Choice(vec![self.values(list, context), others]))
            }
            _ => datatype,
        }
    }

    fn values(&mut self, list: &ValList, context: &Context) -> Pattern {
        if let Some(notes) = self.reader.grammar.notes.get_mut(&context.definition) {
            let docs = match &context.attribute {
                Some(attribute) => {
                    &mut notes
                        .attributes
                        .entry(attribute.clone())
                        .or_default()
                        .values
                }
                None => &mut notes.values,
            };
            docs.extend(
                list.items
                    .iter()
                    .filter_map(|item| Some((item.name(), item.description(self.language)?))),
            );
        }
        Pattern::choice(
            list.items
                .iter()
                .map(|item| Pattern::Value { value: item.name() })
                .collect(),
        )
    }

    fn any_element(&mut self, any: &Element, context: &Context) -> Result<Pattern> {
        let required = any
            .attribute("require")
            .unwrap_or_default()
            .split_whitespace();
        let mut wildcards: Vec<_> = required
            .map(|namespace| Wildcard {
                namespace: Some(namespace.to_owned()),
                ..Wildcard::default()
            })
            .collect();
        if wildcards.is_empty() {
            let mut wildcard = Wildcard::default();
            let schema_wide = self
                .selection
                .customization
                .schema_spec
                .attribute("defaultExceptions");
            match any.attribute("except").or(schema_wide) {
                Some(exceptions) => exceptions.split_whitespace().for_each(|exception| {
                    match any.resolve(exception, "") {
                        Ok(name) if exception.contains(':') => wildcard.except_names.push(name),
                        _ => wildcard.except_namespaces.push(exception.to_owned()),
                    }
                }),
                None => {
                    wildcard.except_namespaces.push(ns::TEI.to_owned());
                    wildcard
                        .except_names
                        .push(QName::new(ns::EXAMPLES, "egXML"));
                }
            }
            wildcards.push(wildcard);
        }
        let grammar = &mut self.reader.grammar;
        let references = wildcards.into_iter().map(|wildcard| {
            let (definition, name) = (
                grammar.unused_name(&format!("{}.any", context.definition)),
                grammar.add_wildcard(wildcard),
            );
            grammar.define(
                &definition,
                Pattern::Element {
                    name,
                    pattern: Box::new(Pattern::Empty),
                },
                Notes::at(&any.place),
            );
            Pattern::Ref(definition)
        });
        Ok(Pattern::choice(references.collect()))
    }
}

/// Applies `minOccurs` and `maxOccurs`.
pub(super) fn repeated(pattern: Pattern, element: &Element) -> Result<Pattern> {
    let number = |name: &str| match element.attribute(name).map(str::trim) {
        None => Ok(Some(1)),
        Some("unbounded") if name == "maxOccurs" => Ok(None),
        Some(text) => match text.parse() {
            Ok(number) if number <= MAX_OCCURS => Ok(Some(number)),
            _ => Err(element.error(format!(
                "`{name}` must be a number up to {MAX_OCCURS}, not `{text}`"
            ))),
        },
    };
    let (min, max) = (number("minOccurs")?.unwrap_or(1), number("maxOccurs")?);
    let copies = |count: usize, pattern: Pattern| std::iter::repeat_n(pattern, count);
    let boxed = Box::new(pattern.clone());
    let parts = match max {
        None if min == 0 => vec![Pattern::ZeroOrMore(boxed)],
        None => copies(min - 1, pattern)
            .chain([Pattern::OneOrMore(boxed)])
            .collect(),
        Some(max) if max < min => {
            return Err(element.error(format!(
                "`minOccurs` is {min}, which is more than `maxOccurs`, {max}"
            )));
        }
        Some(max) => copies(min, pattern)
            .chain(copies(max - min, Pattern::Optional(boxed)))
            .collect(),
    };
    Ok(Pattern::group(parts))
}

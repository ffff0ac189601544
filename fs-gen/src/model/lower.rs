//! From a grammar's patterns to the model: attributes are parted from content, and references followed.

use std::collections::{BTreeMap, BTreeSet};

use relaxng_model::{Name, Pattern};

use super::{Attribute, Attributes, Count, Element, Module, Particle, Rule, Set};
use crate::error::{Error, Result};
use crate::grammar::{Data, Grammar, name_of};
use crate::xml::QName;

/// All of TEI's module takes about 10,000 steps. References that multiply stop here.
const MAX_STEPS: usize = 1_000_000;

struct Lowering<'a> {
    grammar: &'a Grammar,
    module: Module,
    steps: usize,
    /// The descriptions of the values met since the present attribute began.
    value_docs: BTreeMap<String, String>,
}

/// Where a pattern stands.
#[derive(Clone, Copy)]
struct At<'a> {
    definition: &'a str,
    repeated: bool,
}

impl Module {
    pub fn from_grammar(grammar: &Grammar) -> Result<Self> {
        let module = Module {
            elements: Vec::new(),
            model_classes: BTreeMap::new(),
            class_docs: BTreeMap::new(),
        };
        let mut lowering = Lowering {
            grammar,
            module,
            steps: 0,
            value_docs: BTreeMap::new(),
        };
        for (definition, name, content) in grammar.typed_elements() {
            let element = lowering.element(definition, name, content)?;
            lowering.module.elements.push(element);
        }
        let mut module = lowering.module;
        module.elements.sort_by(|a, b| a.name.cmp(&b.name));
        match module
            .elements
            .windows(2)
            .find(|pair| pair[0].name == pair[1].name)
        {
            Some([first, second]) => Err(second.place.error(format!(
                "the element `{}` is also declared at {}, and one name can have only one struct",
                first.name, first.place
            ))),
            _ => Ok(module),
        }
    }
}

impl<'a> Lowering<'a> {
    fn element(
        &mut self,
        definition: &'a str,
        name: QName,
        pattern: &'a Pattern,
    ) -> Result<Element> {
        let (notes, at) = (
            &self.grammar.notes[definition],
            At {
                definition,
                repeated: false,
            },
        );
        let mut attributes = Attributes::default();
        let content = self.content(pattern, at, &mut attributes)?;
        let mut seen = BTreeSet::new();
        if let Some(twice) = attributes
            .named
            .iter()
            .find(|attribute| !seen.insert(&attribute.name))
        {
            return Err(notes
                .place
                .error(format!("`{name}` has the attribute `{}` twice", twice.name)));
        }
        let field_names = notes
            .fields
            .iter()
            .flat_map(|pairs| pairs.split_whitespace())
            .map(|pair| {
                let (child, field) = pair
                    .split_once('=')
                    .ok_or_else(|| self.error(at, "`fields` takes pairs such as `f=features`"))?;
                Ok((child.to_owned(), field.to_owned()))
            });
        let field_names = field_names.collect::<Result<_>>()?;
        Ok(Element {
            name,
            place: notes.place.clone(),
            doc: notes.doc.clone(),
            field_names,
            attributes,
            content,
        })
    }

    fn error(&self, at: At<'_>, cause: &str) -> Error {
        self.grammar.notes[at.definition]
            .place
            .error(format!("in `{}`: {cause}", at.definition))
    }

    fn step(&mut self, at: At<'_>) -> Result<()> {
        self.steps += 1;
        if self.steps > MAX_STEPS {
            return Err(self.error(
                at,
                &format!("the patterns expand to more than {MAX_STEPS} parts"),
            ));
        }
        Ok(())
    }

    /// The content that a pattern describes. Its attributes are added to `found`.
    fn content(
        &mut self,
        pattern: &'a Pattern,
        at: At<'a>,
        found: &mut Attributes,
    ) -> Result<Particle> {
        self.step(at)?;
        let mut each = |parts: &'a [Pattern]| {
            parts
                .iter()
                .map(|part| self.content(part, at, found))
                .collect::<Result<Vec<_>>>()
        };
        match pattern {
            Pattern::Empty => Ok(Particle::Empty),
            Pattern::NotAllowed => Ok(Particle::NotAllowed),
            Pattern::Text => Ok(Particle::One(Set::text())),
            Pattern::Group(parts) => each(parts).map(Particle::sequence),
            Pattern::Interleave(parts) => each(parts).map(Particle::interleave),
            Pattern::Data { .. } | Pattern::Value { .. } => {
                self.rule(pattern, at).map(Particle::Data)
            }
            Pattern::Element { name, .. } => Ok(Particle::One(self.child(name, at))),
            Pattern::Attribute { name, pattern } => self.attribute(name, pattern, at, found),
            Pattern::Ref(definition) => self.reference(At { definition, ..at }, found),
            Pattern::Choice(parts) => self.choice(parts, at, found),
            Pattern::Optional(part) => self.repeat(Count::OPTIONAL, part, at, found),
            Pattern::ZeroOrMore(part) => self.repeat(Count::ANY, part, at, found),
            Pattern::OneOrMore(part) => self.repeat(Count::SOME, part, at, found),
        }
    }

    fn child(&self, name: &Name, at: At<'_>) -> Set {
        let mut set = Set::default();
        match self.grammar.wildcard(name) {
            Some(wildcard) => {
                let typed = self.grammar.typed_elements().map(|(_, name, _)| name);
                set.elements
                    .extend(typed.filter(|name| wildcard.matches(name)));
                set.wildcards.insert(wildcard.clone())
            }
            None if self.grammar.notes[at.definition].raw => set.raw.insert(name_of(name)),
            None => set.elements.insert(name_of(name)),
        };
        set
    }

    fn reference(&mut self, at: At<'a>, found: &mut Attributes) -> Result<Particle> {
        let (pattern, doc) = (
            self.grammar.pattern(at.definition),
            &self.grammar.notes[at.definition].doc,
        );
        let mut inner = Attributes::default();
        let mut content = self.content(pattern, at, &mut inner)?;
        let is_one_attribute = matches!(pattern, Pattern::Optional(part) if matches!(**part, Pattern::Attribute { .. }));
        let all_optional = inner.named.iter().all(|attribute| !attribute.required);
        if content == Particle::Empty && !is_one_attribute && all_optional {
            let class = at
                .definition
                .strip_suffix(".attributes")
                .unwrap_or(at.definition);
            inner
                .named
                .iter_mut()
                .for_each(|attribute| attribute.class = Some(class.to_owned()));
            self.module
                .class_docs
                .extend(doc.clone().map(|doc| (class.to_owned(), doc)));
        }
        if let Particle::One(set) = &mut content
            && !(set.text || set.elements.is_empty() || self.grammar.is_element(at.definition))
        {
            set.class = Some(at.definition.to_owned());
            self.module
                .model_classes
                .insert(at.definition.to_owned(), (set.clone(), doc.clone()));
        }
        found.append(inner);
        Ok(content)
    }

    fn repeat(
        &mut self,
        count: Count,
        part: &'a Pattern,
        at: At<'a>,
        found: &mut Attributes,
    ) -> Result<Particle> {
        let mut inner = Attributes::default();
        let content = self.content(
            part,
            At {
                repeated: at.repeated || count.max > 1,
                ..at
            },
            &mut inner,
        )?;
        if count.min == 0 {
            let has_required = inner.named.iter().any(|attribute| attribute.required);
            let is_independent = match content {
                Particle::Empty => !has_required || inner.named.len() == 1,
                _ => inner.named.is_empty() || (count.max > 1 && !has_required),
            };
            if !is_independent && content != Particle::NotAllowed {
                return Err(self.error(at, "an attribute that is allowed only together with something else is not supported"));
            }
            inner
                .named
                .iter_mut()
                .for_each(|attribute| attribute.required = false);
            inner
                .exclusive
                .iter_mut()
                .for_each(|(_, required)| *required = false);
        }
        found.append(inner);
        Ok(Particle::repeat(count, content))
    }

    fn choice(
        &mut self,
        parts: &'a [Pattern],
        at: At<'a>,
        found: &mut Attributes,
    ) -> Result<Particle> {
        let (mut contents, mut all) = (Vec::new(), Attributes::default());
        let (mut is_simple, mut required) = (true, true);
        for part in parts {
            let mut inner = Attributes::default();
            let content = self.content(part, at, &mut inner)?;
            if content != Particle::NotAllowed {
                is_simple &= content == Particle::Empty && inner.named.len() <= 1;
                required &= inner.named.iter().any(|attribute| attribute.required);
                contents.push(content);
                all.append(inner);
            }
        }
        if contents.len() > 1 && !all.named.is_empty() {
            if !is_simple && !at.repeated {
                return Err(self.error(at, "a choice is supported between single attributes, or between contents, but not this one"));
            }
            all.named
                .iter_mut()
                .for_each(|attribute| attribute.required = false);
            if all.named.len() > 1 && !at.repeated {
                all.exclusive.push((
                    all.named
                        .iter()
                        .map(|attribute| attribute.name.clone())
                        .collect(),
                    required,
                ));
            }
        }
        found.append(all);
        Ok(Particle::choice(contents))
    }

    fn attribute(
        &mut self,
        name: &Name,
        value: &'a Pattern,
        at: At<'a>,
        found: &mut Attributes,
    ) -> Result<Particle> {
        self.value_docs.clear();
        let rule = self.rule(value, at)?;
        if rule.alternatives().is_empty() {
            return Ok(Particle::NotAllowed);
        }
        if let Some(wildcard) = self.grammar.wildcard(name) {
            if rule != Rule::any_text() {
                return Err(self.error(
                    at,
                    "an attribute with any name is supported only with any value",
                ));
            }
            found.wildcards.push(wildcard.clone());
            return Ok(Particle::Empty);
        }
        let (name, owner) = (name_of(name), &self.grammar.notes[at.definition]);
        let notes = owner.attributes.get(&name).cloned().unwrap_or_default();
        self.value_docs.extend(notes.values);
        found.named.push(Attribute {
            name,
            place: owner.place.clone(),
            required: true,
            rule,
            default: notes.default,
            class: None,
            doc: notes.doc,
            value_docs: std::mem::take(&mut self.value_docs),
        });
        Ok(Particle::Empty)
    }

    fn rule(&mut self, pattern: &'a Pattern, at: At<'a>) -> Result<Rule> {
        self.step(at)?;
        Ok(match pattern {
            Pattern::Text => Rule::any_text(),
            Pattern::Empty => Rule::only_empty(),
            Pattern::NotAllowed => Rule::choice(Vec::new()),
            Pattern::Value { value } => Rule::Values(vec![value.clone()]),
            Pattern::Optional(part) => self.rule(part, at)?.or_empty(),
            Pattern::Choice(parts) => Rule::choice(
                parts
                    .iter()
                    .map(|part| self.rule(part, at))
                    .collect::<Result<_>>()?,
            ),
            Pattern::Ref(definition) if !self.grammar.is_element(definition) => {
                self.value_docs
                    .extend(self.grammar.notes[definition].values.clone());
                self.rule(self.grammar.pattern(definition), At { definition, ..at })?
            }
            Pattern::Data { datatype } => match self.grammar.data(datatype) {
                Data::Exact(value) => Rule::Exact(value.clone()),
                Data::List(items) => {
                    let (item, count) = self.items(items, at)?;
                    Rule::List(Box::new(item), count)
                }
                Data::Xsd {
                    base,
                    facets,
                    except,
                } => {
                    let rule = Rule::Xsd {
                        base: base.clone(),
                        facets: facets.clone(),
                    };
                    match except {
                        Some(except) => {
                            Rule::Except(Box::new(rule), Box::new(self.rule(except, at)?))
                        }
                        None => rule,
                    }
                }
            },
            Pattern::ZeroOrMore(part) | Pattern::OneOrMore(part) if **part == Pattern::Text => {
                Rule::any_text()
            }
            _ => {
                return Err(self.error(
                    at,
                    "a value must be text, a datatype, a list or a choice of those",
                ));
            }
        })
    }

    /// What a list holds, and how many.
    fn items(&mut self, pattern: &'a Pattern, at: At<'a>) -> Result<(Rule, Count)> {
        let mut repeated = |part, outer| {
            self.items(part, at)
                .map(|(item, inner)| Some((item, inner.times(outer)?)))
        };
        let items = match pattern {
            Pattern::Optional(part) => repeated(part, Count::OPTIONAL)?,
            Pattern::ZeroOrMore(part) => repeated(part, Count::ANY)?,
            Pattern::OneOrMore(part) => repeated(part, Count::SOME)?,
            Pattern::Group(parts) => {
                let parts = parts
                    .iter()
                    .map(|part| self.items(part, at))
                    .collect::<Result<Vec<_>>>()?;
                let is_uniform = parts.windows(2).all(|pair| pair[0].0 == pair[1].0);
                parts
                    .into_iter()
                    .reduce(|(item, a), (_, b)| (item, a.plus(b)))
                    .filter(|_| is_uniform)
            }
            _ => Some((self.rule(pattern, at)?, Count::ONE)),
        };
        items.ok_or_else(|| self.error(at, "a list is supported only with one datatype for all its items, and no gaps in their number"))
    }
}

impl Attributes {
    fn append(&mut self, more: Attributes) {
        self.named.extend(more.named);
        self.wildcards.extend(more.wildcards);
        self.exclusive.extend(more.exclusive);
    }
}

//! Reading patterns, in a RELAX NG file or inside an ODD.

use std::path::PathBuf;
use std::rc::Rc;

use relaxng_model::Pattern;

use super::names::names;
use crate::error::{Place, Result};
use crate::grammar::{AttributeNotes, Data, Grammar, Notes, name_of};
use crate::xml::{Element, Loader, QName, ns};

/// What a pattern inherits from the elements around it.
#[derive(Clone, Default)]
pub(crate) struct Context {
    pub namespace: String,
    pub library: String,
    /// The definition that the pattern is part of.
    pub definition: String,
    /// The attribute that the pattern is the value of.
    pub attribute: Option<QName>,
    /// For each nested `grammar` around the pattern, the suffix that keeps its names apart.
    pub(super) grammars: Vec<String>,
    /// The files being included, to notice a loop.
    pub(super) including: Vec<PathBuf>,
}

impl Context {
    /// The context of patterns inside an ODD.
    pub fn in_odd(definition: &str) -> Self {
        Self {
            namespace: ns::TEI.to_owned(),
            library: ns::XSD.to_owned(),
            definition: definition.to_owned(),
            ..Self::default()
        }
    }

    pub(super) fn inside(&self, element: &Element) -> Self {
        let mut inner = self.clone();
        if let Some(namespace) = element.attribute("ns") {
            namespace.clone_into(&mut inner.namespace);
        }
        if let Some(library) = element.attribute("datatypeLibrary") {
            library.clone_into(&mut inner.library);
        }
        inner
    }

    /// The name of a definition in the grammar that is `levels_up` from the innermost.
    pub(super) fn qualify(&self, name: &str, levels_up: usize) -> String {
        let suffix = self.grammars.iter().rev().nth(levels_up);
        format!("{name}{}", suffix.map_or("", String::as_str))
    }
}

pub(crate) struct PatternReader<'a> {
    pub grammar: Grammar,
    pub loader: &'a mut Loader,
    /// Every reference read, to be checked once all definitions are known.
    pub references: Vec<(String, Place)>,
    pub(super) nested_grammars: usize,
}

impl<'a> PatternReader<'a> {
    pub fn new(loader: &'a mut Loader) -> Self {
        Self {
            grammar: Grammar::new(),
            loader,
            references: Vec::new(),
            nested_grammars: 0,
        }
    }

    pub fn reference(&mut self, name: String, from: &Element) -> Pattern {
        self.references.push((name.clone(), from.place.clone()));
        Pattern::Ref(name)
    }

    pub fn pattern(&mut self, element: &Element, outer: &Context) -> Result<Pattern> {
        let context = &outer.inside(element);
        let mut group = || self.children(element, context).map(Pattern::group);
        Ok(match element.name.local.as_str() {
            "empty" => Pattern::Empty,
            "notAllowed" => Pattern::NotAllowed,
            "text" => Pattern::Text,
            "group" => group()?,
            "optional" => Pattern::Optional(Box::new(group()?)),
            "zeroOrMore" => Pattern::ZeroOrMore(Box::new(group()?)),
            "oneOrMore" => Pattern::OneOrMore(Box::new(group()?)),
            "mixed" => Pattern::Interleave(vec![Pattern::Text, group()?]),
            "list" => {
                let items = group()?;
                self.grammar.add_data(Data::List(items))
            }
            "choice" => Pattern::choice(self.children(element, context)?),
            "interleave" => Pattern::Interleave(self.children(element, context)?),
            "ref" => self.reference(context.qualify(element.required("name")?, 0), element),
            "parentRef" => self.reference(context.qualify(element.required("name")?, 1), element),
            "element" => self.element(element, context, false)?,
            "attribute" => self.attribute(element, context)?,
            "data" => self.data(element, context)?,
            "value" => self.value(element)?,
            "grammar" => self.nested_grammar(element, context)?,
            "externalRef" => {
                let (root, context) = self.follow(element, context)?;
                self.pattern(&root, &context)?
            }
            other => return Err(element.error(format!("`{other}` is not a RELAX NG pattern"))),
        })
    }

    pub(super) fn children(&mut self, parent: &Element, context: &Context) -> Result<Vec<Pattern>> {
        let children: Vec<_> = parent.elements_in(ns::RNG).collect();
        if children.is_empty() {
            return Err(parent.error(format!("this `{}` holds no pattern", parent.name.local)));
        }
        self.sequence(&children, context)
    }

    fn sequence(&mut self, elements: &[&Rc<Element>], context: &Context) -> Result<Vec<Pattern>> {
        elements
            .iter()
            .map(|element| self.pattern(element, context))
            .collect()
    }

    /// An element becomes a definition of its own, unless it is already the `whole` of one.
    pub(super) fn element(
        &mut self,
        element: &Element,
        context: &Context,
        whole: bool,
    ) -> Result<Pattern> {
        let (names, children) = names(&mut self.grammar, element, &context.namespace)?;
        let whole = whole && names.len() == 1;
        let mut choices = Vec::new();
        for name in names {
            let mut inner = Context {
                attribute: None,
                ..context.clone()
            };
            if !whole {
                let stem = if self.grammar.wildcard(&name).is_some() {
                    "any"
                } else {
                    &name.local
                };
                inner.definition = self
                    .grammar
                    .unused_name(&format!("{}.{stem}", context.definition));
            }
            let notes = Notes {
                doc: documentation(element),
                fields: element.attribute_in(ns::GEN, "fields").map(str::to_owned),
                raw: element.attribute_in(ns::GEN, "raw") == Some("true"),
                ..Notes::at(&element.place)
            };
            self.grammar.notes.insert(inner.definition.clone(), notes);
            let pattern = Box::new(Pattern::group(self.sequence(&children, &inner)?));
            let pattern = Pattern::Element { name, pattern };
            if whole {
                return Ok(pattern);
            }
            self.grammar
                .schema
                .definitions
                .insert(inner.definition.clone(), pattern);
            choices.push(Pattern::Ref(inner.definition));
        }
        Ok(Pattern::choice(choices))
    }

    fn attribute(&mut self, attribute: &Element, context: &Context) -> Result<Pattern> {
        let (names, children) = names(&mut self.grammar, attribute, &context.namespace)?;
        let mut choices = Vec::new();
        for name in names {
            let notes = AttributeNotes {
                doc: documentation(attribute),
                default: attribute
                    .attribute_in(ns::ANNOTATIONS, "defaultValue")
                    .map(str::to_owned),
                values: value_descriptions(attribute).into_iter().collect(),
            };
            if let Some(owner) = self.grammar.notes.get_mut(&context.definition) {
                owner.attributes.insert(name_of(&name), notes);
            }
            let pattern = match self.sequence(&children, context)? {
                value if value.is_empty() => Pattern::Text,
                value => Pattern::group(value),
            };
            choices.push(Pattern::Attribute {
                name,
                pattern: Box::new(pattern),
            });
        }
        Ok(Pattern::choice(choices))
    }

    fn data(&mut self, data: &Element, context: &Context) -> Result<Pattern> {
        let base = data.required("type")?.to_owned();
        let built_in = context.library.is_empty() && matches!(&*base, "string" | "token");
        if !built_in && context.library != ns::XSD {
            return Err(data.error(format!(
                "the datatype `{base}` is of the library \"{}\", and only XML Schema's ({}) is supported",
                context.library,
                ns::XSD
            )));
        }
        let (mut facets, mut except) = (Vec::new(), None);
        for child in data.elements_in(ns::RNG) {
            match child.name.local.as_str() {
                "param" => facets.push((child.required("name")?.to_owned(), child.text())),
                "except" => except = Some(Pattern::choice(self.children(child, context)?)),
                other => return Err(child.error(format!("`{other}` cannot stand in `data`"))),
            }
        }
        Ok(self.grammar.add_data(Data::Xsd {
            base,
            facets,
            except,
        }))
    }

    fn value(&mut self, value: &Element) -> Result<Pattern> {
        match value.attribute("type").map(str::trim) {
            Some("string") => Ok(self.grammar.add_data(Data::Exact(value.text()))),
            None | Some("token" | "Name" | "NCName" | "NMTOKEN" | "language" | "anyURI") => {
                Ok(Pattern::Value {
                    value: collapse(&value.text()),
                })
            }
            Some(base) => {
                // Equality in an ordered type is a range of one value.
                let bound = |facet: &str| (facet.to_owned(), collapse(&value.text()));
                let facets = match (base, value.text().trim()) {
                    ("boolean", "true" | "1") => vec![("pattern".to_owned(), "true|1".to_owned())],
                    ("boolean", _) => vec![("pattern".to_owned(), "false|0".to_owned())],
                    _ => vec![bound("minInclusive"), bound("maxInclusive")],
                };
                Ok(self.grammar.add_data(Data::Xsd {
                    base: base.to_owned(),
                    facets,
                    except: None,
                }))
            }
        }
    }
}

fn collapse(text: &str) -> String {
    text.split_ascii_whitespace().collect::<Vec<_>>().join(" ")
}

fn is_documentation(element: &Element) -> bool {
    element.is(ns::ANNOTATIONS, "documentation")
}

/// The description of an element, attribute or definition: the one before its first pattern.
pub(super) fn documentation(element: &Element) -> Option<String> {
    let mut leading = element
        .elements()
        .take_while(|child| child.name.namespace != ns::RNG || child.name.local == "name");
    let text = collapse(&leading.find(|child| is_documentation(child))?.text());
    (!text.is_empty()).then_some(text)
}

/// The values under `parent` with their descriptions. A `value` holds only text, so its description follows it.
pub(super) fn value_descriptions(parent: &Element) -> Vec<(String, String)> {
    let children: Vec<_> = parent.elements().collect();
    let own = children
        .windows(2)
        .filter(|pair| pair[0].is(ns::RNG, "value") && is_documentation(pair[1]));
    let own = own.map(|pair| (collapse(&pair[0].text()), collapse(&pair[1].text())));
    let nested = parent
        .elements_in(ns::RNG)
        .filter(|child| !matches!(&*child.name.local, "attribute" | "element"));
    own.filter(|(_, doc)| !doc.is_empty())
        .chain(nested.flat_map(|child| value_descriptions(child)))
        .collect()
}

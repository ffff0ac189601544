//! Reading a grammar: its definitions, however they are divided, included, overridden and combined.

use std::rc::Rc;

use indexmap::IndexMap;
use relaxng_model::Pattern;

use super::patterns::{Context, PatternReader, documentation, value_descriptions};
use crate::error::Result;
use crate::grammar::{Grammar, Notes};
use crate::xml::{Element, Loader, ns};

/// The name under which a grammar's `start` is kept. No definition can have it.
const START: &str = "#start";
const MAX_INCLUDE_DEPTH: usize = 32;

/// Each name with the `define`s that make it up.
type Definitions = IndexMap<String, Vec<(Rc<Element>, Context)>>;

/// Lowers a RELAX NG document.
pub(crate) fn read(root: &Element, loader: &mut Loader) -> Result<Grammar> {
    let mut reader = PatternReader::new(loader);
    let context = Context {
        definition: "start".to_owned(),
        ..Context::default()
    };
    reader.grammar.schema.root = match root.name.local.as_str() {
        "grammar" => reader.grammar(root, &context.inside(root))?,
        _ => reader.pattern(root, &context)?,
    };
    let mut grammar = reader.grammar;
    if let Some((name, place)) = reader
        .references
        .iter()
        .find(|(name, _)| !grammar.notes.contains_key(name))
    {
        return Err(place.error(format!("nothing defines the pattern `{name}`")));
    }
    grammar.check_recursion()?;
    grammar.strip_prefix();
    Ok(grammar)
}

impl PatternReader<'_> {
    pub(super) fn nested_grammar(&mut self, grammar: &Element, outer: &Context) -> Result<Pattern> {
        self.nested_grammars += 1;
        let mut context = outer.clone();
        context
            .grammars
            .push(format!(".in{}", self.nested_grammars));
        self.grammar(grammar, &context)
    }

    /// Adds a grammar's definitions, and gives its start.
    fn grammar(&mut self, grammar: &Element, context: &Context) -> Result<Pattern> {
        let mut definitions = Definitions::new();
        self.collect(grammar, context, &mut definitions)?;
        let start = definitions.shift_remove(START);
        for (name, parts) in &definitions {
            let (first, _) = &parts[0];
            let notes = Notes {
                doc: documentation(first),
                values: value_descriptions(first).into_iter().collect(),
                ..Notes::at(&first.place)
            };
            self.grammar.notes.insert(context.qualify(name, 0), notes);
        }
        for (name, parts) in &definitions {
            let name = context.qualify(name, 0);
            let pattern = self.combine(&name, parts, true)?;
            self.grammar.schema.definitions.insert(name, pattern);
        }
        start.map_or(Ok(Pattern::NotAllowed), |parts| {
            self.combine(&context.definition, &parts, false)
        })
    }

    fn collect(&mut self, parent: &Element, outer: &Context, into: &mut Definitions) -> Result<()> {
        for child in parent.elements_in(ns::RNG) {
            let context = outer.inside(child);
            let name = match child.name.local.as_str() {
                "start" => START,
                "define" => child.required("name")?,
                "div" => {
                    self.collect(child, &context, into)?;
                    continue;
                }
                "include" => {
                    self.include(child, &context, into)?;
                    continue;
                }
                other => return Err(child.error(format!("`{other}` cannot stand in a grammar"))),
            };
            into.entry(name.to_owned())
                .or_default()
                .push((Rc::clone(child), context));
        }
        Ok(())
    }

    fn include(
        &mut self,
        include: &Element,
        context: &Context,
        into: &mut Definitions,
    ) -> Result<()> {
        let (root, inner) = self.follow(include, context)?;
        if root.name.local != "grammar" {
            return Err(root.error("an included file must hold a `grammar`"));
        }
        let (mut included, mut overrides) = (Definitions::new(), Definitions::new());
        self.collect(&root, &inner.inside(&root), &mut included)?;
        self.collect(include, context, &mut overrides)?;
        for (name, parts) in overrides {
            match included.get_mut(&name) {
                Some(overridden) => *overridden = parts,
                None => {
                    return Err(parts[0]
                        .0
                        .error(format!("the included grammar has no `{name}` to override")));
                }
            }
        }
        for (name, parts) in included {
            into.entry(name).or_default().extend(parts);
        }
        Ok(())
    }

    /// The root of the file that an `include` or an `externalRef` names, and the context for it.
    pub(super) fn follow(
        &mut self,
        link: &Element,
        context: &Context,
    ) -> Result<(Rc<Element>, Context)> {
        let href = link.required("href")?;
        let path = self.loader.locate(link, href)?;
        let identity = path.canonicalize().unwrap_or_else(|_| path.clone());
        if context.including.contains(&identity) || context.including.len() > MAX_INCLUDE_DEPTH {
            return Err(link.error(format!("`{href}` includes itself")));
        }
        let root = self.loader.load(&path)?;
        if root.name.namespace != ns::RNG {
            return Err(root.error("this is not RELAX NG"));
        }
        let mut inner = Context {
            library: String::new(),
            ..context.clone()
        };
        inner.including.push(identity);
        Ok((root, inner))
    }

    fn combine(
        &mut self,
        name: &str,
        parts: &[(Rc<Element>, Context)],
        is_definition: bool,
    ) -> Result<Pattern> {
        let (mut patterns, mut method, mut plain) = (Vec::new(), None, None);
        for (define, context) in parts {
            match define.attribute("combine").map(str::trim) {
                None => {
                    if let Some(first) = plain.replace(&define.place) {
                        return Err(define.error(format!(
                            "`{name}` is also defined at {first}, and neither has `combine`"
                        )));
                    }
                }
                Some(way @ ("choice" | "interleave")) => {
                    if method.replace(way).is_some_and(|earlier| earlier != way) {
                        return Err(define.error(format!(
                            "`{name}` is combined both by choice and by interleave"
                        )));
                    }
                }
                Some(other) => {
                    return Err(
                        define.error(format!("`combine` is choice or interleave, not `{other}`"))
                    );
                }
            }
            let context = Context {
                definition: name.to_owned(),
                ..context.clone()
            };
            patterns.push(match define.elements_in(ns::RNG).collect::<Vec<_>>()[..] {
                [only] if is_definition && parts.len() == 1 && only.name.local == "element" => {
                    self.element(only, &context.inside(only), true)?
                }
                _ => Pattern::group(self.children(define, &context)?),
            });
        }
        Ok(match method {
            Some("interleave") if patterns.len() > 1 => Pattern::Interleave(patterns),
            _ => Pattern::choice(patterns),
        })
    }
}

//! A source and a customization to the grammar of the module, by whichever front end they need.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use crate::error::{Error, Result};
use crate::grammar::Grammar;
use crate::odd::{self, Customization, Selection, Specs};
use crate::release::{find_release, releases, source_files};
use crate::xml::{Element, Loader, ns};
use crate::{Generator, rng};

pub(crate) struct Compiled {
    pub grammar: Grammar,
    pub inputs: Vec<PathBuf>,
    pub warnings: Vec<String>,
}

struct Compiler<'a> {
    settings: &'a Generator,
    built_in: Customization,
    loader: Loader,
    warnings: Vec<String>,
}

pub(crate) fn compile(settings: &Generator) -> Result<Compiled> {
    let mut compiler = Compiler {
        settings,
        built_in: Customization::built_in()?,
        loader: Loader::default(),
        warnings: Vec::new(),
    };
    let mut grammar = compiler.grammar()?;
    grammar.prune();
    Ok(Compiled {
        grammar,
        inputs: compiler.loader.files.into_iter().collect(),
        warnings: compiler.warnings,
    })
}

impl Compiler<'_> {
    fn language(&self) -> &str {
        self.settings.doc_lang.as_deref().unwrap_or("en")
    }

    fn load(&mut self, source: &Path) -> Result<Vec<Rc<Element>>> {
        source_files(source)?
            .iter()
            .map(|file| self.loader.load(file))
            .collect()
    }

    fn grammar(&mut self) -> Result<Grammar> {
        let mut source = self
            .settings
            .source
            .as_deref()
            .map(|path| self.load(path))
            .transpose()?
            .unwrap_or_default();
        let mut odd = self
            .settings
            .odd
            .as_deref()
            .map(|path| self.loader.load(path))
            .transpose()?;
        let mut own = odd
            .as_ref()
            .map(|root| Customization::read(root, &mut self.loader))
            .transpose()?;
        // A customization given as the source takes the place of ours.
        if own.as_ref().is_none_or(Customization::is_lenient)
            && matches!(&source[..], [root] if Customization::is_in(root))
        {
            odd = source.pop();
            own = odd
                .map(|root| Customization::read(&root, &mut self.loader))
                .transpose()?;
        }
        if source.is_empty() {
            let own = own.as_ref().ok_or_else(|| {
                Error::new("name a TEI source, a RELAX NG schema or an ODD to generate from")
            })?;
            if own.needs_source() {
                let path = self.source_named_by(own)?;
                source = self.load(&path)?;
            }
        }
        self.warnings
            .extend(own.iter().flat_map(|own| own.warnings.clone()));
        let mut grammar = match &source[..] {
            [root] if root.name.namespace == ns::RNG => self.read_relax_ng(root, own.as_ref())?,
            _ => self.read_odd(&source, own.as_ref())?,
        };
        if grammar.typed_elements().next().is_none() {
            let at = own
                .as_ref()
                .filter(|own| !own.is_lenient())
                .map(|own| &own.schema_spec)
                .or(source.first());
            let module = self.built_in.option("modules").unwrap_or_default();
            return Err(at.unwrap_or(&self.built_in.schema_spec).error(format!(
                "this schema has no element of the module `{module}`"
            )));
        }
        // A schema that we wrote is final, so that it always gives the Rust that was made with it.
        let is_final = matches!(&source[..], [root] if is_compiled(root));
        self.annotate(
            &mut grammar,
            own.as_ref().filter(|own| !(is_final && own.is_lenient())),
        );
        Ok(grammar)
    }

    /// The file that the `schemaSpec` names, or else the release that it names, or else the newest.
    fn source_named_by(&mut self, own: &Customization) -> Result<PathBuf> {
        let found = match own.schema_spec.attribute("source").map(str::trim) {
            None | Some("tei:current") => match &self.settings.default_release {
                Some(version) => find_release(version),
                None => releases().pop().map(|(_, path)| path),
            },
            Some(source) => match source.strip_prefix("tei:") {
                Some(version) => find_release(version),
                None => Some(self.loader.locate(&own.schema_spec, source)?),
            },
        };
        found.ok_or_else(|| {
            own.schema_spec.error("the TEI source for this customization was not found: name a checkout or a p5subset.xml as the source, or set TEI_SOURCES")
        })
    }

    fn read_odd(&mut self, source: &[Rc<Element>], own: Option<&Customization>) -> Result<Grammar> {
        let mut specs = Specs::default();
        source.iter().try_for_each(|root| specs.add_from(root))?;
        if let Some(root) = source.first().filter(|_| specs.is_empty()) {
            return Err(root.error("this is neither RELAX NG nor a TEI source: it has no `grammar` and no `elementSpec`"));
        }
        let customization = own.unwrap_or(&self.built_in);
        let selection = Selection::new(&specs, customization)?;
        let modules = customization
            .option("modules")
            .or(self.built_in.option("modules"))
            .unwrap_or_default();
        let language = self.language().to_owned();
        let (grammar, warnings) = odd::lower(&selection, modules, &language, &mut self.loader)?;
        // What our own customization describes and an early release lacks is nothing that a user can mend.
        if own.is_some() {
            self.warnings
                .extend(selection.warnings.into_iter().chain(warnings));
        }
        Ok(grammar)
    }

    fn read_relax_ng(&mut self, root: &Element, own: Option<&Customization>) -> Result<Grammar> {
        if let Some(change) = own.and_then(Customization::first_structural_change) {
            return Err(change.error(format!("this `{}` needs TEI's ODD as the source: RELAX NG has no modules or classes to change", change.name.local)));
        }
        if self.settings.doc_lang.is_some() {
            self.warnings.push(format!(
                "{}: RELAX NG has its descriptions in one language, which is used",
                root.place
            ));
        }
        let mut grammar = rng::read(root, &mut self.loader)?;
        if !is_compiled(root) {
            let named = own
                .into_iter()
                .chain([&self.built_in])
                .flat_map(|odd| odd.annotations("en"));
            let roots = named
                .filter(|annotations| annotations.is_element)
                .filter_map(|element| grammar.definition_of(&element))
                .collect();
            grammar.mark_raw_outside(roots);
        }
        Ok(grammar)
    }

    fn annotate(&self, grammar: &mut Grammar, own: Option<&Customization>) {
        for annotations in self.built_in.annotations("en") {
            let is_named = grammar
                .definition_of(&annotations)
                .is_some_and(|name| grammar.notes[&name].fields.is_some());
            if !is_named {
                grammar.name_fields(&annotations);
            }
        }
        let Some(own) = own else { return };
        let only_own =
            own.option("descriptions") == Some("own") && self.settings.doc_lang.is_none();
        if only_own {
            grammar.forget_descriptions();
        }
        for annotations in own.annotations(self.language()) {
            grammar.name_fields(&annotations);
            // With a language asked for, the ODD front end has already chosen among all the descriptions.
            if self.settings.doc_lang.is_none() {
                grammar.describe(&annotations);
            }
        }
    }
}

fn is_compiled(root: &Element) -> bool {
    root.attribute_in(ns::GEN, "compiled").is_some()
}

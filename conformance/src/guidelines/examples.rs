//! Taking the examples out of a release's source.

use std::collections::{HashMap, HashSet};
use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use roxmltree::Node;
use tei_fs::{Document, Reader, Value};
use tempfile::TempDir;

use crate::oracle::{self, TEI};
use crate::values::values_of;

const EXAMPLES: &str = "http://www.tei-c.org/ns/Examples";

/// One `egXML`.
#[derive(Clone)]
pub(crate) struct Example {
    /// The nearest spec or division, and the example's place in it, such as `FSFL/2`.
    pub name: String,
    /// Its content in TEI's namespace, under one root.
    pub text: String,
    /// Whether it holds an element of the module.
    pub has_markup: bool,
    /// Whether it stands in the chapter on feature structures, outside the specs.
    pub is_in_chapter: bool,
    /// Whether the source leaves it unmarked by `valid="feasible"` or `valid="false"`.
    pub claims_validity: bool,
}

/// The examples of a release that hold the module's markup or stand in its chapter.
pub(crate) struct Release {
    pub version: String,
    pub examples: Vec<Example>,
    /// The examples that give ids to the module's elements, as one document.
    pub library: String,
    /// Those ids.
    pub ids: HashSet<String>,
    /// Follows pointers from one example to another.
    pub reader: Reader,
    _library_folder: TempDir,
}

impl Release {
    pub(super) fn load(version: &str, folder: &Path) -> Result<Self> {
        let source = fs_gen::expand_source(folder)?;
        Self::new(version, examples_in(&oracle::parse(&source)?))
    }

    pub(crate) fn new(version: &str, examples: Vec<Example>) -> Result<Self> {
        let (mut library, mut ids) = (String::new(), HashSet::new());
        for example in &examples {
            let document = oracle::parse(&example.text)?;
            let elements = document
                .descendants()
                .filter(|node| oracle::is_module_element(*node));
            let own: Vec<_> = elements.filter_map(oracle::id).map(str::to_owned).collect();
            if !own.is_empty() {
                library.push_str(&example.text);
                ids.extend(own);
            }
        }
        let library = format!("<div xmlns=\"{TEI}\">{library}</div>");
        let library_folder = TempDir::new()?;
        let path = library_folder.path().join("examples.xml");
        fs::write(&path, &library)?;
        let reader = Reader::new().library(path);
        Ok(Self {
            version: version.to_owned(),
            examples,
            library,
            ids,
            reader,
            _library_folder: library_folder,
        })
    }

    pub(crate) fn example(&self, name: &str) -> Result<&Example> {
        self.examples
            .iter()
            .find(|it| it.name == name)
            .with_context(|| format!("there is no example {name}"))
    }

    /// An example as [`features_of`] arranges it.
    pub(crate) fn features(&self, name: &str) -> Result<Document> {
        Ok(self
            .reader
            .parse(&features_of(&self.example(name)?.text)?)?)
    }

    pub(crate) fn values(&self, name: &str) -> Result<Vec<Value>> {
        values_of(&self.features(name)?)
    }
}

/// A document in which every feature and value of an example is an entry, those of its libraries
/// and declarations too. A value that is no `fs` is put in a feature named `value`.
pub(crate) fn features_of(text: &str) -> Result<String> {
    let document = oracle::parse(text)?;
    let mut content = String::new();
    for node in oracle::topmost(document.root(), oracle::is_feature_or_value) {
        match (oracle::name(node), oracle::source(node)) {
            ("f" | "fs", source) => content.push_str(source),
            (_, source) => content.push_str(&format!("<f name=\"value\">{source}</f>")),
        }
    }
    Ok(enclose(document.root_element(), &content))
}

fn examples_in(source: &roxmltree::Document<'_>) -> Vec<Example> {
    let mut counts = HashMap::new();
    let mut examples = Vec::new();
    for node in source
        .descendants()
        .filter(|node| node.has_tag_name((EXAMPLES, "egXML")))
    {
        let around = || {
            node.ancestors()
                .filter(|it| it.tag_name().namespace() == Some(TEI))
        };
        let Some((home, label)) = around().find_map(|it| Some((it, label_of(it)?))) else {
            continue;
        };
        let count: &mut usize = counts.entry(label).or_default();
        *count += 1;
        let has_markup = node.descendants().any(|it| {
            it.tag_name().namespace() == Some(EXAMPLES)
                && oracle::ELEMENTS.contains(&oracle::name(it))
        });
        let is_in_chapter =
            oracle::name(home) == "div" && around().any(|it| oracle::id(it) == Some("FS"));
        if has_markup || is_in_chapter {
            let content: String = node.children().map(oracle::source).collect();
            examples.push(Example {
                name: format!("{label}/{count}"),
                text: enclose(node, &content).replace(EXAMPLES, TEI),
                has_markup,
                is_in_chapter,
                claims_validity: node.attribute("valid").is_none_or(|valid| valid == "true"),
            });
        }
    }
    examples
}

fn label_of<'a>(node: Node<'a, '_>) -> Option<&'a str> {
    match oracle::name(node) {
        "div" => oracle::id(node),
        name if name.ends_with("Spec") => node.attribute("ident"),
        _ => None,
    }
}

/// Puts content under a root that declares the namespaces of the element it came from.
fn enclose(origin: Node<'_, '_>, content: &str) -> String {
    let declare = |namespace: &roxmltree::Namespace<'_>| match namespace.name() {
        Some(prefix) => format!(" xmlns:{prefix}=\"{}\"", namespace.uri()),
        None => format!(" xmlns=\"{}\"", namespace.uri()),
    };
    format!(
        "<example{}>{content}</example>",
        origin.namespaces().map(declare).collect::<String>()
    )
}

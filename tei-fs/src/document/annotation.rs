//! Pairs each piece of text with its analysis: through `ana`, through `link`, and by containment.

use std::fmt;
use std::sync::OnceLock;

use smol_str::SmolStr;

use super::stream::Item;
use super::text::text_of_host;
use crate::diagnostic::{Error, Place};
use crate::resolve::{Markup, Resolver};
use crate::source::{Linker, Site, TEI_NAMESPACE, begins_markup};
use crate::value::Value;
use crate::xml::{self, Cursor};

/// A piece of text and one analysis of it.
#[derive(Clone)]
pub struct Annotation {
    site: Site,
    offset: usize,
    id: Option<SmolStr>,
    text: String,
    pointer: Option<SmolStr>,
    value: Value,
    attributes: OnceLock<Vec<(String, String)>>,
}

impl Annotation {
    /// Where the element that holds the text, or stands for it, begins.
    pub fn place(&self) -> Place {
        self.site.source().place(self.offset)
    }

    /// That element's `xml:id`, or else its `id`.
    pub fn id(&self) -> Option<&str> {
        self.id.as_deref()
    }

    /// That element's local name, such as `w`.
    pub fn element(&self) -> &str {
        self.site
            .source()
            .tag_at(self.offset)
            .map_or("", |tag| tag.local_name())
    }

    /// That element's attributes, under the names that they are written with.
    pub fn attributes(&self) -> impl Iterator<Item = (&str, &str)> {
        let attributes = self.attributes.get_or_init(|| {
            let source = self.site.source();
            // The draft's attributes are renamed when they are read.
            let stored = || xml::Tags::new(source.file.stored_tag(self.offset), 0).next();
            let all = source
                .is_upgraded
                .then(stored)
                .flatten()
                .or_else(|| source.tag_at(self.offset))
                .into_iter()
                .flat_map(|tag| tag.attributes());
            let own = all.filter(|it| it.name != "xmlns" && !it.name.starts_with("xmlns:"));
            own.map(|it| (it.name.to_owned(), it.value().into_owned()))
                .collect()
        });
        attributes
            .iter()
            .map(|(name, value)| (name.as_str(), value.as_str()))
    }

    /// The text, with its white space collapsed. That of a stand-off `span` is its targets' text.
    /// It is empty where a corpus gives only character offsets.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The pointer to the analysis as it is written, or the several that lead to its features.
    /// `None` if the analysis is inside the element.
    pub fn pointer(&self) -> Option<&str> {
        self.pointer.as_deref()
    }

    /// The analysis.
    pub fn value(&self) -> &Value {
        &self.value
    }
}

impl fmt::Debug for Annotation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Annotation")
            .field("place", &self.place())
            .field("text", &self.text)
            .field("value", &self.value)
            .finish_non_exhaustive()
    }
}

pub(super) fn collect(
    linker: &Linker,
    site: &Site,
    resolver: &mut Resolver<'_>,
    item: &Item<'_>,
    out: &mut Vec<Result<Annotation, Error>>,
) {
    let mut pairer = Pairer {
        linker,
        site,
        resolver,
        out,
    };
    match item {
        Item::Host(host) => {
            if let Some(pointers) = host.attribute("ana") {
                let (analyses, _) = pairer.sort_targets(host.offset(), pointers);
                pairer.emit(site, host.offset(), &analyses);
            }
            if let Some(pointers) = host
                .attribute("target")
                .filter(|_| host.local_name() == "link")
            {
                let (analyses, texts) = pairer.sort_targets(host.offset(), pointers);
                texts
                    .iter()
                    .for_each(|(site, offset)| pairer.emit(site, *offset, &analyses));
            }
        }
        Item::Markup { cursor, node, .. } => {
            let Some(host) = cursor.parent().filter(|host| holds_its_analysis(*host)) else {
                return;
            };
            let value = match Markup::of(node.as_ref()) {
                Markup::Feature { .. } => {
                    match pairer.loose_features(host.offset(), cursor.offset()) {
                        Some(value) => value,
                        None => return,
                    }
                }
                markup @ (Markup::Structure { .. }
                | Markup::Alternation
                | Markup::Collection
                | Markup::Label) => {
                    let value = pairer
                        .resolver
                        .resolve(site, node.as_ref())
                        .map(|meaning| meaning.value);
                    if !matches!(markup, Markup::Structure { .. }) && !holds_structures(&value) {
                        return;
                    }
                    value
                }
                _ => return,
            };
            pairer.emit(site, host.offset(), &[(None, value)]);
        }
    }
}

/// Elements such as `text`, `s` and `note` hold structures that belong to something else.
fn holds_its_analysis(host: Cursor<'_>) -> bool {
    match host.local_name() {
        "w" | "seg" | "span" | "pc" | "c" | "m" | "phr" | "cl" | "tok" | "token" | "wordForm" => {
            true
        }
        // GrAF's annotation and TCF's tag.
        "a" | "tag" => host
            .namespace()
            .is_some_and(|it| it != TEI_NAMESPACE && begins_markup(Some(it), "fs")),
        _ => false,
    }
}

/// Several structures, such as the readings of an ambiguous word, are an analysis too.
fn holds_structures(value: &Result<Value, Error>) -> bool {
    let is_structure = |value: &Value| value.as_structure().is_some();
    value.as_ref().map_or(true, |value| {
        is_structure(value) || value.members().any(|member| is_structure(&member))
    })
}

type Analysis = (Option<SmolStr>, Result<Value, Error>);

struct Pairer<'a, 'r> {
    linker: &'a Linker,
    site: &'a Site,
    resolver: &'a mut Resolver<'r>,
    out: &'a mut Vec<Result<Annotation, Error>>,
}

impl Pairer<'_, '_> {
    /// The analyses among the targets, and the targets that are no markup of the module.
    fn sort_targets(
        &mut self,
        offset: usize,
        pointers: &str,
    ) -> (Vec<Analysis>, Vec<(Site, usize)>) {
        let (mut analyses, mut features, mut others) = (Vec::new(), Vec::new(), Vec::new());
        for pointer in xml::tokens(pointers) {
            let Ok(target) = self.linker.follow(self.site, offset, pointer) else {
                continue;
            };
            let there = target.site(self.site);
            match there
                .source()
                .tag_at(target.offset)
                .filter(|tag| there.source().is_markup(tag))
                .map(|tag| tag.local_name())
            {
                Some("f") => features.push(pointer),
                Some(name @ ("fs" | "vAlt" | "vColl")) => {
                    let value = self
                        .resolver
                        .resolve_at(there, target.offset)
                        .map(|it| it.value);
                    if name == "fs" || holds_structures(&value) {
                        analyses.push((Some(self.as_written(offset, pointer)), value));
                    }
                }
                Some(_) => {}
                None => others.push((there.clone(), target.offset)),
            }
        }
        if !features.is_empty() {
            let pointers = features.join(" ");
            analyses.push((
                Some(self.as_written(offset, &pointers)),
                self.resolver.resolve_features(self.site, offset, &pointers),
            ));
        }
        (analyses, others)
    }

    /// The draft's pointers get their `#` only when they are read.
    fn as_written(&self, offset: usize, pointers: &str) -> SmolStr {
        let source = self.site.source();
        if source.is_upgraded && !source.file.stored_tag(offset).contains('#') {
            pointers.replace('#', "").into()
        } else {
            pointers.into()
        }
    }

    /// The structure that a host's loose `f`s make together, if `feature` is the first of them.
    fn loose_features(&mut self, host: usize, feature: usize) -> Option<Result<Value, Error>> {
        let source = self.site.source();
        let is_feature = |tag: &xml::Tag<'_>| tag.local_name() == "f" && source.is_markup(tag);
        let mut features = source
            .tag_at(host)?
            .children()
            .filter(is_feature)
            .peekable();
        features.peek().filter(|first| first.start == feature)?;
        let resolved = features.map(|tag| {
            self.resolver
                .resolve(self.site, source.read_at(tag.start)?.as_ref())
        });
        let meanings: Result<Vec<_>, _> = resolved.collect();
        Some(meanings.map(|all| {
            Value::structure(
                None,
                all.into_iter().filter_map(|it| Some((it.name?, it.value))),
            )
        }))
    }

    fn emit(&mut self, site: &Site, offset: usize, analyses: &[Analysis]) {
        if analyses.is_empty() {
            return;
        }
        let text = text_of_host(self.linker, site, offset);
        let id = site.source().id_at(offset);
        self.out
            .extend(analyses.iter().cloned().map(|(pointer, value)| {
                Ok(Annotation {
                    site: site.clone(),
                    offset,
                    id: id.clone(),
                    text: text.clone(),
                    pointer,
                    value: value?,
                    attributes: OnceLock::new(),
                })
            }));
    }
}

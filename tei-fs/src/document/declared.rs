//! The types that hold in a document. A text of a corpus may declare a type in its own way.

use std::ops::Range;

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use crate::diagnostic::Diagnostic;
use crate::source::{Cache, Diagnostics, Linker, Site};
use crate::system::{
    Fault, FeatureSystem, Link, TypeDeclaration, outward_links, read_declarations,
};
use crate::value::Origin;

/// The origins in a `TEI` element.
type Text = Range<Origin>;

pub(super) struct Declared {
    /// Of several declarations of a name, this has the first.
    pub(super) system: FeatureSystem,
    /// The texts that disagree with it, in order, each with its own system.
    texts: Vec<(Text, FeatureSystem)>,
    pub(super) diagnostics: Diagnostics,
}

impl Declared {
    /// The `given` types take the place of the document's own of the same names.
    pub(super) fn read(linker: &Linker, given: &FeatureSystem, optional_defaults: bool) -> Self {
        let mut sorter = Sorter {
            linker,
            given,
            common: Vec::new(),
            firsts: FxHashMap::default(),
            by_text: IndexMap::new(),
            diagnostics: Diagnostics::default(),
        };
        if linker.home.has_declarations() {
            sorter.add_file(&linker.home.root_site());
            for text in linker.home.declaring_texts() {
                sorter.add_file(&text);
            }
        }

        let finish = |system: FeatureSystem| match optional_defaults {
            true => system,
            false => system.optional_defaults(false),
        };
        let mut system = given.clone();
        let mut texts = Vec::new();
        if !sorter.common.is_empty() {
            let known_faults = given.faults();
            system = sorter.build(Vec::new(), &known_faults);
            for (text, own) in std::mem::take(&mut sorter.by_text) {
                texts.push((text, finish(sorter.build(own, &known_faults))));
            }
            texts.sort_by_key(|(text, _)| text.start);
        }

        Self {
            system: finish(system),
            texts,
            diagnostics: sorter.diagnostics,
        }
    }

    /// The system for what is written at `origin`.
    #[inline]
    pub(super) fn at(&self, origin: Origin) -> &FeatureSystem {
        let before = &self.texts[..self.texts.partition_point(|(text, _)| text.start <= origin)];
        match before.last() {
            Some((text, system)) if text.contains(&origin) => system,
            _ => &self.system,
        }
    }

    /// Whether all texts have one system.
    pub(super) fn is_uniform(&self) -> bool {
        self.texts.is_empty()
    }
}

/// The systems of the documents that only link to declarations elsewhere, by their links. The files
/// of a corpus mostly have the same, so these are read once.
#[derive(Default)]
pub(super) struct LinkedSystems(Cache<Vec<Link>, FeatureSystem>);

impl LinkedSystems {
    const CAPACITY: usize = 16;

    pub(super) fn get_or_read(&self, linker: &Linker, read: impl FnOnce() -> Declared) -> Declared {
        let Some(links) = outward_links(linker) else {
            return read();
        };
        if let Some(system) = self.0.get(&links) {
            return Declared {
                system,
                texts: Vec::new(),
                diagnostics: Diagnostics::default(),
            };
        }

        // A fault is reported for each document, so a system that has one is read each time.
        let mut declared = read();
        if declared.diagnostics.is_empty() {
            declared.system = self
                .0
                .get_or_make(links, Self::CAPACITY, || declared.system);
        }
        declared
    }
}

/// Sorts declarations into those for the whole document and those for one text.
struct Sorter<'a> {
    linker: &'a Linker,
    given: &'a FeatureSystem,
    common: Vec<TypeDeclaration>,
    /// For each name, the position of its first declaration in `common`, and that one's text.
    firsts: FxHashMap<String, (usize, Option<Text>)>,
    by_text: IndexMap<Text, Vec<TypeDeclaration>>,
    diagnostics: Diagnostics,
}

impl Sorter<'_> {
    fn add_file(&mut self, site: &Site) {
        let source = site.source();
        let mut groups = IndexMap::<Option<Text>, Vec<usize>>::new();
        for &offset in &source.landmarks().declarations {
            let text = source
                .text_around(offset)
                .map(|text| source.origin(text.start)..source.origin(text.end));
            groups.entry(text).or_default().push(offset);
        }

        // It lets go of the files that this one's links lead to.
        let linker = self.linker.fresh();
        for (text, offsets) in groups {
            let (types, mut diagnostics) = read_declarations(&linker, site, &offsets, &self.common);
            diagnostics.suggest_ids(&linker);
            self.diagnostics.append(diagnostics);
            for declaration in types {
                self.add(declaration, text.clone());
            }
        }
    }

    fn add(&mut self, declaration: TypeDeclaration, text: Option<Text>) {
        if self.given.get(&declaration.name).is_some() {
            return;
        }
        let Some((position, first_text)) = self.firsts.get(&declaration.name) else {
            self.firsts
                .insert(declaration.name.clone(), (self.common.len(), text));
            return self.common.push(declaration);
        };

        let first = &self.common[*position];
        let is_same_text = *first_text == text;
        let is_same_file = first.place.as_ref().map(|place| place.file())
            == declaration.place.as_ref().map(|place| place.file());
        match text {
            _ if !(is_same_text && is_same_file) && first.says_the_same(&declaration) => {}
            Some(text) if !is_same_text => self.by_text.entry(text).or_default().push(declaration),
            // The system reports it as declared twice.
            _ => self.common.push(declaration),
        }
    }

    /// The system in which a text's `own` types take the place of the common ones. Its faults are
    /// reported, but for the known ones.
    fn build(&mut self, own: Vec<TypeDeclaration>, known_faults: &[Fault]) -> FeatureSystem {
        let is_replaced = |common: &TypeDeclaration| own.iter().any(|own| own.name == common.name);
        let kept = self.common.iter().filter(|common| !is_replaced(common));
        let system = FeatureSystem::new(self.given.types().chain(&own).chain(kept).cloned());

        for fault in system.faults() {
            if let Some(place) = fault.rule()
                && !known_faults.contains(&fault)
            {
                let diagnostic = Diagnostic::new(fault.message.clone(), place.clone());
                self.diagnostics
                    .push(diagnostic.with_related(fault.earlier.clone()));
            }
        }
        system
    }
}

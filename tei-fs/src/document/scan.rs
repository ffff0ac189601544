//! What one thread does with a run of windows: it parses each, and visits its host elements and its
//! outermost elements of the module.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Document;
use super::caches::Caches;
use super::outermost::Outermost;
use super::repeats::Occurrence;
use super::report::Findings;
use super::units::{Unit, Units, unit_nodes};
use crate::diagnostic::Error;
use crate::resolve::Resolver;
use crate::source::{Linker, Site, begins_markup};
use crate::value::{Origin, Value};
use crate::words::Pairer;
use crate::xml::{Cursor, Tree, Window};

pub(super) struct Scan<'a> {
    pub(super) document: &'a Document,
    pub(super) linker: &'a Arc<Linker>,
    pub(super) site: &'a Site,
    /// Its diagnostics are the scan's.
    pub(super) resolver: Resolver<'a>,
    pub(super) pairer: Pairer<'a>,

    is_checking: bool,
    pub(super) findings: Findings,
    caches: Caches,
    /// For each analysis that a pointer has led to, the fault of its markup that spoils it.
    pub(super) defects: FxHashMap<Origin, Option<Error>>,
}

pub(super) enum Item<'a> {
    Host(Cursor<'a>),
    Markup(&'a Outermost<'a>),
}

/// An outermost element of the module, as the parser met it.
struct FoundMarkup {
    offset: usize,
    /// Its value, if it fits a template. Then it is empty in the tree.
    filled: Option<Value>,
}

impl<'a> Scan<'a> {
    pub(super) fn new(
        document: &'a Document,
        linker: &'a Arc<Linker>,
        site: &'a Site,
        is_checking: bool,
    ) -> Self {
        let types = document.system().hierarchy();
        Self {
            document,
            linker,
            site,
            resolver: Resolver::new(linker, types),
            pairer: Pairer::new(linker, site, types),
            is_checking,
            findings: Findings::default(),
            caches: document.reusable.caches.take(),
            defects: FxHashMap::default(),
        }
    }

    /// Parses a window and visits what begins in it.
    pub(super) fn read(
        &mut self,
        window: &Window,
        mut visit: impl FnMut(&mut Self, &Item<'_>),
    ) -> Result<(), Error> {
        let range = &window.range;
        let (tree, markup) = self.parse(window)?;
        let mut markup = markup.into_iter().peekable();

        let mut next = Some(tree.root());
        while let Some(cursor) = next {
            if let Some(found) = markup.next_if(|found| found.offset == cursor.offset()) {
                self.visit_markup(cursor, found.filled, range, &mut visit);
                next = cursor.following();
                continue;
            }

            // A window repeats the start tags that are open where it begins.
            if cursor.offset() >= range.start {
                if self.is_checking {
                    self.check_host(cursor);
                }
                visit(self, &Item::Host(cursor));
            }
            next = cursor.first_element().or_else(|| cursor.following());
        }
        Ok(())
    }

    /// The tree of a window, and the outermost elements of the module in it, in order.
    fn parse(&mut self, window: &Window) -> Result<(Tree<'a>, Vec<FoundMarkup>), Error> {
        let source = self.site.source();
        let mut markup = Vec::new();
        // That of the outermost element of the module that the parser is in.
        let mut markup_depth = None;

        let tree = source.file.parse_with(window, &mut |element| {
            if markup_depth.is_some_and(|depth| element.depth > depth) {
                return None;
            }
            if !begins_markup(element.namespace, element.local_name) {
                markup_depth = None;
                return None;
            }
            markup_depth = Some(element.depth);

            let templates = &mut self.caches.templates;
            let (filled, end) = templates.fill(source, element, window.range.end).unzip();
            markup.push(FoundMarkup {
                offset: element.offset,
                filled,
            });
            end
        })?;
        Ok((tree, markup))
    }

    fn visit_markup(
        &mut self,
        cursor: Cursor<'_>,
        filled: Option<Value>,
        window: &Range<usize>,
        visit: &mut impl FnMut(&mut Self, &Item<'_>),
    ) {
        let mut element = Outermost::new(self.site.source(), cursor, window, filled);
        let occurrence = self.recall_verdict(&mut element);

        if self.is_checking {
            self.check_text_around(cursor);
        }
        let mishaps_before = self.mishaps();
        if self.is_checking {
            self.check_markup(&element);
        }
        visit(self, &Item::Markup(&element));

        if let Some(occurrence) = occurrence
            && self.mishaps() == mishaps_before
            && let Some(unit) = element.into_faultless_unit()
        {
            self.caches.repeats.remember(&occurrence, unit);
        }
    }

    /// Spares an element its check, and its resolving, where that can be done. One that is still to
    /// be checked comes back as an occurrence, which may then be remembered.
    fn recall_verdict<'e>(&self, element: &mut Outermost<'e>) -> Option<Occurrence<'e>>
    where
        'a: 'e,
    {
        let cursor = element.cursor;
        let origin = self.site.source().origin(cursor.offset());
        let system = self.document.declared.at(origin);

        // Such a verdict is quicker to reach than to look up.
        if let Some(value) = element.filled_value()
            && (!self.is_checking || self.document.is_plainly_valid(system, value))
        {
            element.is_checked = true;
            return None;
        }

        let occurrence = Occurrence::new(self.linker, self.site, cursor, system, self.is_checking)?;
        let Some(unit) = self.caches.repeats.find(&occurrence) else {
            return Some(occurrence);
        };
        element.repeat(unit);
        None
    }

    /// The units of an element. One that has no fault may give a template.
    pub(super) fn resolve_units(&mut self, element: &Outermost<'_>) -> Units {
        let source = self.site.source();
        let origin = source.origin(element.cursor.offset());
        self.resolver.types = self.document.declared.at(origin).hierarchy();

        let mishaps_before = self.mishaps();
        let units: Units = unit_nodes(element.node())
            .map(|(node, setting)| Unit::resolve(self.site, &mut self.resolver, node, setting))
            .collect();

        if self.mishaps() == mishaps_before
            && element.breaches().is_empty()
            && let [only] = &units[..]
            && let Ok(meaning) = &only.meaning
        {
            let templates = &mut self.caches.templates;
            templates.learn(source, element.cursor, &meaning.value);
        }
        units
    }

    /// A number that grows with all that keeps an element from being remembered.
    fn mishaps(&self) -> usize {
        self.resolver.diagnostics.total() + self.resolver.homecomings
    }

    pub(super) fn into_findings(mut self) -> Findings {
        self.document.reusable.caches.put_back(self.caches);
        if self.is_checking {
            self.findings.diagnostics = self.resolver.diagnostics;
        }
        self.findings
    }
}

//! What one thread does with a run of windows: it parses each, and visits its host elements and its
//! outermost elements of the module.

use std::cell::OnceCell;
use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Document;
use super::repeats::{Occurrence, Repeats};
use super::report::Findings;
use super::units::{Unit, unit_nodes};
use crate::diagnostic::{Error, PendingDiagnostic};
use crate::elements::{self, Node, NodeRef};
use crate::resolve::Resolver;
use crate::source::{Linker, Site, begins_markup};
use crate::value::Origin;
use crate::words::Pairer;
use crate::xml::{Cursor, Window};

pub(super) struct Scan<'a> {
    pub(super) document: &'a Document,
    pub(super) linker: &'a Arc<Linker>,
    pub(super) site: &'a Site,
    /// Its diagnostics are the scan's.
    pub(super) resolver: Resolver<'a>,
    pub(super) pairer: Pairer<'a>,

    is_checking: bool,
    pub(super) findings: Findings,
    repeats: Repeats,
    /// For each analysis that a pointer has led to, the fault of its markup that spoils it.
    pub(super) defects: FxHashMap<Origin, Option<Error>>,
}

pub(super) enum Item<'a> {
    Host(Cursor<'a>),
    Markup(&'a Outermost<'a>),
}

/// An outermost element of the module. It is read and resolved at most once, and only if need be.
///
/// A library that reaches beyond its window comes once for each window, with just the members there.
pub(super) struct Outermost<'a> {
    pub(super) cursor: Cursor<'a>,
    pub(super) window: &'a Range<usize>,
    /// Whether it is spelt like an earlier one that has no fault, and has that one's value.
    pub(super) is_repeat: bool,
    parsed: OnceCell<Parsed>,
    units: OnceCell<Vec<Unit>>,
}

struct Parsed {
    node: Node,
    breaches: Vec<PendingDiagnostic>,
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
            repeats: document.reusable.repeats.take(),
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
        self.site.source().file.parse(window, |root| {
            let mut next = Some(root);
            while let Some(cursor) = next {
                if begins_markup(cursor.namespace(), cursor.local_name()) {
                    self.visit_markup(cursor, range, &mut visit);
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
        })
    }

    fn visit_markup(
        &mut self,
        cursor: Cursor<'_>,
        window: &Range<usize>,
        visit: &mut impl FnMut(&mut Self, &Item<'_>),
    ) {
        let mut element = Outermost {
            cursor,
            window,
            is_repeat: false,
            parsed: OnceCell::new(),
            units: OnceCell::new(),
        };
        let origin = self.site.source().origin(cursor.offset());
        let system = self.document.declared.at(origin);
        let occurrence = Occurrence::new(self.linker, self.site, cursor, system, self.is_checking);
        if let Some(occurrence) = &occurrence
            && let Some(unit) = self.repeats.find(occurrence)
        {
            element.is_repeat = true;
            element.units = vec![unit].into();
        }

        if self.is_checking {
            self.check_text_around(cursor);
        }
        let mishaps_before = self.mishaps();
        if self.is_checking {
            self.check_markup(&element);
        }
        visit(self, &Item::Markup(&element));

        if let Some(occurrence) = &occurrence
            && !element.is_repeat
            && self.mishaps() == mishaps_before
            && element
                .parsed
                .get()
                .is_some_and(|parsed| parsed.breaches.is_empty())
            && let Some(unit) = element.units.into_inner().and_then(|mut units| units.pop())
        {
            self.repeats.remember(occurrence, unit);
        }
    }

    /// A number that grows with all that keeps an element from being remembered.
    fn mishaps(&self) -> usize {
        self.resolver.diagnostics.total() + self.resolver.homecomings
    }

    pub(super) fn into_findings(mut self) -> Findings {
        self.document.reusable.repeats.put_back(self.repeats);
        if self.is_checking {
            self.findings.diagnostics = self.resolver.diagnostics;
        }
        self.findings
    }
}

impl Outermost<'_> {
    pub(super) fn node(&self) -> NodeRef<'_> {
        self.parsed().node.as_ref()
    }

    pub(super) fn to_node(&self) -> Node {
        self.parsed().node.clone()
    }

    /// Its breaches of the schema.
    pub(super) fn breaches(&self) -> &[PendingDiagnostic] {
        if self.is_repeat {
            return &[];
        }
        &self.parsed().breaches
    }

    /// The units in it, resolved.
    pub(super) fn units(&self, scan: &mut Scan<'_>) -> &[Unit] {
        self.units.get_or_init(|| {
            let origin = scan.site.source().origin(self.cursor.offset());
            scan.resolver.types = scan.document.declared.at(origin).hierarchy();

            let nodes = unit_nodes(self.node());
            nodes
                .map(|(node, setting)| Unit::resolve(scan.site, &mut scan.resolver, node, setting))
                .collect()
        })
    }

    fn parsed(&self) -> &Parsed {
        self.parsed.get_or_init(|| {
            let mut breaches = Vec::new();
            let node = elements::read(self.cursor, &mut breaches);
            breaches.retain(|breach| breach.offset >= self.window.start);
            Parsed { node, breaches }
        })
    }
}

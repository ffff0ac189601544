//! What one thread does with a run of windows: it parses each, and visits its host elements and its
//! outermost elements of the module.

use std::cell::OnceCell;
use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::Document;
use super::caches::Caches;
use super::repeats::Occurrence;
use super::report::Findings;
use super::units::{Unit, unit_nodes};
use crate::diagnostic::{Error, PendingDiagnostic};
use crate::elements::{self, Node, NodeRef};
use crate::resolve::Resolver;
use crate::source::{Linker, Site, Source, begins_markup};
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

/// An outermost element of the module. It is read and resolved at most once, and only if need be.
///
/// A library that reaches beyond its window comes once for each window, with just the members there.
pub(super) struct Outermost<'a> {
    pub(super) cursor: Cursor<'a>,
    pub(super) window: &'a Range<usize>,
    source: &'a Source,
    /// False if the cursor lacks its content, as the parser has passed over that.
    is_parsed: bool,
    /// Whether a cache has given its unit. Its markup then has no fault.
    is_known_faultless: bool,
    /// Whether it is also known to keep to the declaration, or need not.
    pub(super) is_checked: bool,
    parsed: OnceCell<Parsed>,
    units: OnceCell<SmallVec<[Unit; 1]>>,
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
        let (tree, filled) = self.parse(window)?;
        let mut filled = filled.into_iter().peekable();

        let mut next = Some(tree.root());
        while let Some(cursor) = next {
            if begins_markup(cursor.namespace(), cursor.local_name()) {
                let unit = filled.next_if(|unit| unit.offset == cursor.offset());
                self.visit_markup(cursor, unit, range, &mut visit);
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

    /// The tree of a window, and the outermost structures in it that fit a template. Those are
    /// empty in the tree.
    fn parse(&mut self, window: &Window) -> Result<(Tree<'a>, Vec<Unit>), Error> {
        let source = self.site.source();
        let mut filled = Vec::new();
        // That of the outermost element of the module that the parser is in.
        let mut markup_depth = None;

        let tree = source.file.parse_with(window, &mut |element| {
            if markup_depth.is_some_and(|depth| element.depth > depth) {
                return None;
            }
            markup_depth =
                begins_markup(element.namespace, element.local_name).then_some(element.depth);
            markup_depth?;

            let (value, end) = self
                .caches
                .templates
                .fill(source, element, window.range.end)?;
            filled.push(Unit::of_structure(element.offset, value));
            Some(end)
        })?;
        Ok((tree, filled))
    }

    fn visit_markup(
        &mut self,
        cursor: Cursor<'_>,
        filled: Option<Unit>,
        window: &Range<usize>,
        visit: &mut impl FnMut(&mut Self, &Item<'_>),
    ) {
        let mut element = Outermost {
            cursor,
            window,
            source: self.site.source(),
            is_parsed: filled.is_none(),
            is_checked: false,
            is_known_faultless: false,
            parsed: OnceCell::new(),
            units: OnceCell::new(),
        };
        if let Some(unit) = filled {
            element.know(unit);
        }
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
        let system = self
            .document
            .declared
            .at(element.source.origin(cursor.offset()));

        // Such a verdict is quicker to reach than to look up.
        if let Some(value) = element.known_value()
            && (!self.is_checking || self.document.is_plainly_valid(system, value))
        {
            element.is_checked = true;
            return None;
        }

        let occurrence = Occurrence::new(self.linker, self.site, cursor, system, self.is_checking)?;
        let Some(unit) = self.caches.repeats.find(&occurrence) else {
            return Some(occurrence);
        };
        element.know(unit);
        element.is_checked = true;
        None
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

impl Outermost<'_> {
    pub(super) fn node(&self) -> NodeRef<'_> {
        self.parsed().node.as_ref()
    }

    pub(super) fn to_node(&self) -> Node {
        self.parsed().node.clone()
    }

    /// Its breaches of the schema.
    pub(super) fn breaches(&self) -> &[PendingDiagnostic] {
        if self.is_known_faultless {
            return &[];
        }
        &self.parsed().breaches
    }

    /// The units in it, resolved.
    pub(super) fn units(&self, scan: &mut Scan<'_>) -> &[Unit] {
        self.units.get_or_init(|| {
            let origin = scan.site.source().origin(self.cursor.offset());
            scan.resolver.types = scan.document.declared.at(origin).hierarchy();

            let mishaps_before = scan.mishaps();
            let units: SmallVec<_> = unit_nodes(self.node())
                .map(|(node, setting)| Unit::resolve(scan.site, &mut scan.resolver, node, setting))
                .collect();

            if scan.mishaps() == mishaps_before
                && self.breaches().is_empty()
                && let [
                    Unit {
                        meaning: Ok(meaning),
                        ..
                    },
                ] = &units[..]
            {
                let source = scan.site.source();
                scan.caches
                    .templates
                    .learn(source, self.cursor, &meaning.value);
            }
            units
        })
    }

    fn know(&mut self, unit: Unit) {
        self.is_known_faultless = true;
        self.units = OnceCell::from(smallvec![unit]);
    }

    fn known_value(&self) -> Option<&Value> {
        let meaning = self.units.get()?.first()?.meaning.as_ref().ok()?;
        Some(&meaning.value)
    }

    /// Its last unit, if it has been resolved and breaks no rule of the schema.
    fn into_faultless_unit(mut self) -> Option<Unit> {
        let unit = self.units.take()?.pop()?;
        self.breaches().is_empty().then_some(unit)
    }

    fn parsed(&self) -> &Parsed {
        self.parsed.get_or_init(|| {
            let mut breaches = Vec::new();
            let mut read = |cursor: Cursor<'_>| elements::read(cursor, &mut breaches);
            let node = if self.is_parsed {
                read(self.cursor)
            } else {
                let node = self.source.parse_at(self.cursor.offset(), read);
                node.expect("what fits a template is well-formed")
            };
            breaches.retain(|breach| breach.offset >= self.window.start);
            Parsed { node, breaches }
        })
    }
}

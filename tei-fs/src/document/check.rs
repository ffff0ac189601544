//! Finding everything that is wrong with a document, in one pass.

use rustc_hash::FxHashMap;

use super::stream::{Item, Setting, Unit, in_parallel, units, visit_segment};
use super::{Document, annotation};
use crate::diagnostic::{Code, Diagnostic, Error};
use crate::resolve::Resolver;
use crate::source::{Findings, Segment, Site};
use crate::system::Fault;

/// The counts of a checked document.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// The outermost structures, those in libraries included.
    pub structures: usize,
    /// Those of them that have no type, or all of them if no type is declared.
    pub unchecked: usize,
}

pub(super) struct Report {
    pub(super) diagnostics: Vec<Diagnostic>,
    pub(super) summary: Summary,
}

impl From<Error> for Report {
    fn from(error: Error) -> Self {
        Self {
            diagnostics: error.to_diagnostic().into_iter().collect(),
            summary: Summary::default(),
        }
    }
}

impl Document {
    /// Fails only if the document is not well-formed.
    pub(super) fn find_faults(&self) -> Result<Report, Error> {
        let home = &self.linker.home;
        let (mut findings, mut summary) = (self.declaration_findings.clone(), Summary::default());
        findings.extend(home.diagnostics());
        for part in in_parallel(home.segments(), |segment| self.check_segment(segment)) {
            let (found, counted) = part?;
            findings.append(found);
            summary.structures += counted.structures;
            summary.unchecked += counted.unchecked;
        }
        let mut diagnostics = findings.into_diagnostics();
        if diagnostics.is_empty() && !home.has_markup() && !self.links_to_markup() {
            let root = home.root();
            let place = root.place(root.root_tag().map_or(0, |tag| tag.start));
            diagnostics.push(Diagnostic::new(
                Code::NoFeatureStructures,
                place,
                "this file has no feature structures, and points to none",
            ));
        }
        self.put_in_order(&mut diagnostics);
        Ok(Report {
            diagnostics,
            summary,
        })
    }

    fn links_to_markup(&self) -> bool {
        let may_link = |text: &str| ["ana", "link"].iter().any(|name| text.contains(name));
        self.linker
            .home
            .sources()
            .any(|source| may_link(source.text()))
            && self.annotations().next().is_some()
    }

    /// The document's own files come first. A fault that was reached twice is listed once.
    fn put_in_order(&self, diagnostics: &mut Vec<Diagnostic>) {
        let ranks: FxHashMap<_, _> = self
            .linker
            .home
            .sources()
            .map(|source| source.file.name())
            .zip(0..)
            .collect();
        let rank = |diagnostic: &Diagnostic| {
            ranks
                .get(diagnostic.place().file())
                .copied()
                .unwrap_or(usize::MAX)
        };
        diagnostics.sort_by(|a, b| {
            let (here, there) = (a.place(), b.place());
            let files = if here.file() == there.file() {
                std::cmp::Ordering::Equal
            } else {
                (rank(a), here.file()).cmp(&(rank(b), there.file()))
            };
            files.then_with(|| {
                (here.offset(), a.code(), a.message()).cmp(&(there.offset(), b.code(), b.message()))
            })
        });
        diagnostics.dedup();
    }

    fn check_segment(&self, segment: &Segment) -> Result<(Findings, Summary), Error> {
        let site = self.linker.home.site(segment.source);
        let (mut resolver, mut summary) = (self.resolver(), Summary::default());
        visit_segment(&site, segment, |item| match item {
            Item::Host(cursor) => {
                annotation::check_links(&self.linker, &site, cursor, &mut resolver.findings)
            }
            Item::Markup { node, notes, .. } => {
                notes
                    .iter()
                    .for_each(|note| resolver.findings.note(site.source(), note.clone()));
                units(node.as_ref())
                    .for_each(|unit| self.check_unit(&site, &unit, &mut resolver, &mut summary));
            }
        })?;
        Ok((resolver.findings, summary))
    }

    fn check_unit(
        &self,
        site: &Site,
        unit: &Unit<'_>,
        resolver: &mut Resolver<'_>,
        summary: &mut Summary,
    ) {
        let is_structure = unit.is_structure();
        summary.structures += usize::from(is_structure);
        let mut value = match resolver.resolve(site, unit.node) {
            Ok(meaning) => meaning.value,
            Err(limit) => {
                summary.unchecked += usize::from(is_structure);
                return resolver.findings.extend(limit.to_diagnostic());
            }
        };
        if let Some(name) = self
            .default_type
            .as_ref()
            .filter(|_| is_structure && value.type_name().is_none())
        {
            value = value.typed_by_default(name);
        }
        summary.unchecked += usize::from(is_structure && !self.system.checks(value.type_name()));
        if self.system.is_empty() || unit.setting == Setting::Rule {
            return;
        }
        let faults = self.system.check(&value);
        if let Some(tag) = unit
            .node
            .offset()
            .filter(|_| !faults.is_empty())
            .and_then(|offset| site.source().tag_at(offset))
        {
            let range = tag.element_range();
            resolver.findings.extend(
                faults
                    .iter()
                    .filter_map(|fault| self.place_fault(site, &range, fault)),
            );
        }
    }

    /// A fault goes to the innermost element of the unit that it is in or comes through.
    fn place_fault(
        &self,
        site: &Site,
        unit: &std::ops::Range<usize>,
        fault: &Fault,
    ) -> Option<Diagnostic> {
        let in_unit = |origin| {
            site.source()
                .offset_of(origin)
                .filter(|offset| unit.contains(offset))
        };
        let is_checked_where_written = |owner| {
            in_unit(owner).is_none()
                && self
                    .linker
                    .home
                    .sources()
                    .any(|it| it.offset_of(owner).is_some())
        };
        if fault.owner.is_some_and(is_checked_where_written) {
            return None;
        }
        let offset = fault
            .origins
            .iter()
            .rev()
            .copied()
            .find_map(in_unit)
            .unwrap_or(unit.start);
        Some(
            Diagnostic::new(fault.code(), site.source().place(offset), fault.message())
                .with_related(fault.rule().cloned()),
        )
    }
}

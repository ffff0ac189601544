//! Checking one element at a time: its markup, its pointers, and its values against the declaration.

use std::ops::Range;

use super::Document;
use super::outermost::Outermost;
use super::scan::Scan;
use super::units::{Setting, Unit};
use crate::diagnostic::Diagnostic;
use crate::resolve::Resolver;
use crate::source::{Diagnostics, Linker, Site};
use crate::system::{Fault, FeatureSystem};
use crate::value::Value;
use crate::words::{Distant, DistantStructure, Word, check_links, may_point_to_text};
use crate::xml::Cursor;

impl Scan<'_> {
    #[inline]
    pub(super) fn check_host(&mut self, host: Cursor<'_>) {
        check_links(
            self.linker,
            self.site,
            host,
            &mut self.resolver.diagnostics,
            &mut self.findings.distant,
        );

        let may_lack_text =
            host.attribute("ana").is_some() && may_point_to_text(self.site.source(), host);
        if may_lack_text || host.local_name() == "link" {
            let mut words = Vec::new();
            self.pairer.pair_host(host, &mut |annotation| {
                words.extend(annotation.map(|annotation| annotation.word().clone()))
            });
            words.dedup_by_key(|word| word.origin());
            words.iter().for_each(|word| self.check_text(word));
        }
    }

    pub(super) fn check_markup(&mut self, element: &Outermost<'_>) {
        let source = self.site.source();
        for breach in element.breaches() {
            self.resolver
                .diagnostics
                .push(source.file.diagnostic(breach.clone()));
        }
        for unit in element.units(self) {
            self.count(unit);
            if !element.is_checked {
                self.check_unit(unit);
            }
        }
    }

    /// Reports it if the text that an outermost element analyses is not to be found.
    pub(super) fn check_text_around(&mut self, element: Cursor<'_>) {
        let source = self.site.source();
        let Some(host) = self
            .pairer
            .host_of(element)
            .filter(|host| may_point_to_text(source, *host))
        else {
            return;
        };

        // A host is checked once, with its first analysis.
        let children = source
            .tag_at(host.offset())
            .into_iter()
            .flat_map(|host| host.children());
        let mut earlier = children.take_while(|child| child.start < element.offset());
        if !earlier.any(|child| source.is_markup(&child)) {
            let word = self
                .pairer
                .word(host.offset(), Some(&(element.offset()..element.end())));
            self.check_text(&word);
        }
    }

    fn check_text(&mut self, word: &Word) {
        if let Some(code) = word.unreported_code() {
            let diagnostics = &mut self.resolver.diagnostics;
            diagnostics.report_word(word.site().source(), word.offset(), code, || {
                word.problem_message()
            });
        }
    }

    fn count(&mut self, unit: &Unit) {
        let system = self
            .document
            .declared
            .at(self.site.source().origin(unit.offset));
        let summary = &mut self.findings.summary;
        let mut count = |type_name: Option<&str>| {
            summary.structures += 1;
            summary.unchecked += usize::from(!system.checks(type_name));
        };

        if unit.is_structure() {
            let value = unit.meaning.as_ref().ok().map(|meaning| &meaning.value);
            count(
                value.and_then(|value| value.type_name().or(self.document.default_type.as_deref())),
            );
        }
        for inner in unit.inner_structures(self.site) {
            count(inner.value().type_name());
        }
    }

    fn check_unit(&mut self, unit: &Unit) {
        let document = self.document;
        let diagnostics = &mut self.resolver.diagnostics;
        let value = match &unit.meaning {
            Ok(meaning) => &meaning.value,
            Err(error) => return diagnostics.extend(error.to_diagnostic()),
        };

        let system = document.declared.at(self.site.source().origin(unit.offset));
        if system.is_empty() || unit.setting == Setting::Rule {
            return;
        }
        let mut value = value.clone();
        if unit.is_structure() {
            value = document.with_default_type(value);
        }
        document.check_value(self.site, unit.offset, system, &value, diagnostics);
    }
}

impl Document {
    /// Whether an outermost structure is seen at a glance to keep to a declaration.
    pub(super) fn is_plainly_valid(&self, system: &FeatureSystem, value: &Value) -> bool {
        // An untyped structure is checked as one of the default type.
        let gets_type = self.default_type.is_some() && value.type_name().is_none();
        !gets_type && system.is_plainly_complete(value)
    }

    /// Checks the structures in other documents that a text points to, by that text's declaration.
    pub(super) fn check_distant(&self, linker: &Linker, distant: Distant) -> Diagnostics {
        let mut resolver = Resolver::new(linker, self.system().hierarchy());
        for DistantStructure { site, offset, user } in distant.into_values() {
            let value = match resolver.resolve_at(&site, offset) {
                Ok(meaning) => meaning.value,
                Err(error) => {
                    resolver.diagnostics.extend(error.to_diagnostic());
                    continue;
                }
            };

            // A file with declarations of its own is checked by those, when it is read itself.
            let system = self.declared.at(user);
            let is_undeclared = value
                .type_name()
                .is_some_and(|name| system.get(name).is_none());
            if !(is_undeclared && site.assembly.has_declarations()) {
                let value = self.with_default_type(value);
                self.check_value(&site, offset, system, &value, &mut resolver.diagnostics);
            }
        }
        resolver.diagnostics
    }

    /// Reports how the value of the element at `offset` breaks a declaration.
    fn check_value(
        &self,
        site: &Site,
        offset: usize,
        system: &FeatureSystem,
        value: &Value,
        diagnostics: &mut Diagnostics,
    ) {
        let faults = system.check(value);
        if faults.is_empty() {
            return;
        }
        let range = site.source().element_range(offset);
        diagnostics.extend(
            faults
                .iter()
                .filter_map(|fault| self.place_fault(site, &range, fault)),
        );
    }

    /// A fault goes to the innermost element of the unit that it is in or comes through. One in a
    /// structure that stands elsewhere in the document is left to be reported there.
    fn place_fault(&self, site: &Site, unit: &Range<usize>, fault: &Fault) -> Option<Diagnostic> {
        let source = site.source();
        let in_unit = |origin| {
            source
                .offset_of(origin)
                .filter(|offset| unit.contains(offset))
        };
        if let Some(owner) = fault.owner
            && in_unit(owner).is_none()
            && self.linker.is_written_at_home(owner)
        {
            return None;
        }

        let innermost = fault.origins.iter().rev().copied().find_map(in_unit);
        let place = source.place(innermost.unwrap_or(unit.start));
        Some(Diagnostic::new(fault.message.clone(), place).with_related(fault.rule().cloned()))
    }
}

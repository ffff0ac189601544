//! An outermost element of the module. It is read and resolved at most once, and only if need be.

use std::cell::OnceCell;
use std::ops::Range;

use smallvec::smallvec;

use super::scan::Scan;
use super::units::{Unit, Units};
use crate::diagnostic::PendingDiagnostic;
use crate::elements::{self, Node, NodeRef};
use crate::source::Source;
use crate::value::Value;
use crate::xml::Cursor;

/// A library that reaches beyond its window comes once for each window, with just the members there.
pub(super) struct Outermost<'a> {
    /// For its tag and its place. Its content may be missing, and is to be had from [`Self::node`].
    pub(super) cursor: Cursor<'a>,
    pub(super) window: &'a Range<usize>,
    /// Whether it is known to have no fault at all, or none that the walk would report.
    pub(super) is_checked: bool,

    source: &'a Source,
    /// Whether a template has given its value. Then its markup has no fault, and `cursor` is empty.
    is_filled: bool,
    parsed: OnceCell<Parsed>,
    units: OnceCell<Units>,
}

struct Parsed {
    node: Node,
    breaches: Vec<PendingDiagnostic>,
}

impl<'a> Outermost<'a> {
    /// `filled` is the value that a template has given it.
    pub(super) fn new(
        source: &'a Source,
        cursor: Cursor<'a>,
        window: &'a Range<usize>,
        filled: Option<Value>,
    ) -> Self {
        let is_filled = filled.is_some();
        let units = match filled {
            Some(value) => OnceCell::from(smallvec![Unit::of_structure(cursor.offset(), value)]),
            None => OnceCell::new(),
        };

        Self {
            cursor,
            window,
            is_checked: false,
            source,
            is_filled,
            parsed: OnceCell::new(),
            units,
        }
    }

    pub(super) fn node(&self) -> NodeRef<'_> {
        self.parsed().node.as_ref()
    }

    pub(super) fn to_node(&self) -> Node {
        self.parsed().node.clone()
    }

    /// Its breaches of the schema.
    pub(super) fn breaches(&self) -> &[PendingDiagnostic] {
        if self.is_filled || self.is_checked {
            return &[];
        }
        &self.parsed().breaches
    }

    /// The units in it, resolved. The scan may learn a template from them.
    pub(super) fn units(&self, scan: &mut Scan<'_>) -> &[Unit] {
        self.units.get_or_init(|| scan.resolve_units(self))
    }

    /// The value that a template has given it.
    pub(super) fn filled_value(&self) -> Option<&Value> {
        if !self.is_filled {
            return None;
        }
        let meaning = self.units.get()?.first()?.meaning.as_ref().ok()?;
        Some(&meaning.value)
    }

    /// Takes the unit and the verdict of an earlier element that is spelt the same.
    pub(super) fn repeat(&mut self, unit: Unit) {
        self.units = OnceCell::from(smallvec![unit]);
        self.is_checked = true;
    }

    /// Its last unit, if it has been resolved and breaks no rule of the schema.
    pub(super) fn into_faultless_unit(mut self) -> Option<Unit> {
        let unit = self.units.take()?.pop()?;
        self.breaches().is_empty().then_some(unit)
    }

    fn parsed(&self) -> &Parsed {
        self.parsed.get_or_init(|| {
            let mut breaches = Vec::new();
            let mut read = |cursor: Cursor<'_>| elements::read(cursor, &mut breaches);
            let node = if self.is_filled {
                let node = self.source.parse_at(self.cursor.offset(), read);
                node.expect("what fits a template is well-formed")
            } else {
                read(self.cursor)
            };
            breaches.retain(|breach| breach.offset >= self.window.start);
            Parsed { node, breaches }
        })
    }
}

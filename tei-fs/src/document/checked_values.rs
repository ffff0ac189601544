//! The structures that a declaration for a document has to admit.

use rustc_hash::FxHashSet;

use super::scan::{Item, Scan};
use super::units::{Setting, Unit};
use super::walk::Results;
use super::{Document, Entry};
use crate::diagnostic::Error;
use crate::source::Diagnostics;
use crate::value::{Origin, Value};
use crate::words::{Distant, check_links};

enum Piece<T> {
    /// A row of the document's own structures, folded.
    Own(T),
    /// A structure in another document. Many words may point to it, and it counts once.
    Distant(Origin, Value),
}

impl Document {
    /// The structures that checking looks at, which are what a declaration for this document has
    /// to admit: the outermost ones, the typed ones in loose features and in libraries of other
    /// values, and the analyses that its text points to in other files.
    pub fn checked_values(&self) -> impl Iterator<Item = Result<Value, Error>> {
        self.fold_checked_values(Vec::new, Vec::push)
            .flat_map(|row| match row {
                Ok(values) => values.into_iter().map(Ok).collect(),
                Err(error) => vec![Err(error)],
            })
    }

    /// [`checked_values`](Self::checked_values) in rows, each folded on the thread that reads it.
    #[doc(hidden)]
    pub fn fold_checked_values<T: Send>(
        &self,
        new: impl Fn() -> T + Sync + Copy,
        add: impl Fn(&mut T, Value) + Sync + Copy,
    ) -> impl Iterator<Item = Result<T, Error>> {
        let folded = move |value| {
            let mut row = new();
            add(&mut row, value);
            row
        };

        let walk = self.walk(move |scan, item, pieces: &mut Results<Piece<T>>| {
            scan.checked_values(item, &mut |distant, value| match (
                value,
                distant,
                pieces.last_mut(),
            ) {
                (Err(error), ..) => pieces.push(Err(error)),
                (Ok(value), Some(origin), _) => pieces.push(Ok(Piece::Distant(origin, value))),
                (Ok(value), None, Some(Ok(Piece::Own(row)))) => add(row, value),
                (Ok(value), None, _) => pieces.push(Ok(Piece::Own(folded(value)))),
            });
        });

        let mut seen = FxHashSet::default();
        walk.results().filter_map(move |piece| match piece {
            Ok(Piece::Own(row)) => Some(Ok(row)),
            Ok(Piece::Distant(origin, value)) => seen.insert(origin).then(|| Ok(folded(value))),
            Err(error) => Some(Err(error)),
        })
    }
}

impl Scan<'_> {
    fn checked_values(
        &mut self,
        item: &Item<'_>,
        give: &mut dyn FnMut(Option<Origin>, Result<Value, Error>),
    ) {
        let element = match item {
            Item::Markup(element) => element,
            Item::Host(host) => {
                let mut distant = Distant::default();
                check_links(
                    self.linker,
                    self.site,
                    *host,
                    &mut Diagnostics::default(),
                    &mut distant,
                );
                for (origin, structure) in distant {
                    give(
                        Some(origin),
                        self.pairer.value_at(&structure.site, structure.offset),
                    );
                }
                return;
            }
        };

        for unit in element.units(self) {
            match &unit.meaning {
                _ if unit.setting == Setting::Rule => {}
                Err(error) => give(None, Err(error.clone())),
                Ok(meaning) if unit.is_structure() => give(None, Ok(meaning.value.clone())),
                Ok(_) => {
                    for structure in self.checked_parts(unit) {
                        give(None, Ok(structure.value().clone()));
                    }
                }
            }
        }
    }

    /// The structures that count in a unit that is none itself. An untyped one counts only where no
    /// pointer makes it a part of another.
    fn checked_parts(&self, unit: &Unit) -> Vec<Entry> {
        let mut parts = unit.inner_structures(self.site);
        let may_be_used =
            unit.id.is_some() && !parts.is_empty() && self.site.source().may_have_value_pointers();
        parts.retain(|part| part.value().type_name().is_none() && !may_be_used);

        let all = unit
            .to_entry(self.site)
            .into_iter()
            .flat_map(|entry| entry.structures());
        parts.extend(all.filter(|part| part.value().type_name().is_some()));
        parts
    }
}

//! A table's columns in the form that pandas takes them quickest.

use std::hash::BuildHasher;
use std::ops::Range;

use fs_table::{Rows, Table};
use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use rayon::prelude::*;
use rustc_hash::FxBuildHasher;
use tei_fs::Code;

use crate::error::CallError;
use crate::finding::Finding;

/// A column with each distinct cell once, as most have few. Only those become Python strings.
pub struct Column {
    pub name: String,
    pub distinct: Distinct,
    /// For each row, its cell's place in `distinct`.
    pub codes: Vec<Position>,
}

/// A `u32` in the machine's byte order.
type Position = [u8; 4];

/// Texts that are not empty, each once. A column of ids has millions, so they share one string.
pub struct Distinct {
    texts: String,
    /// Where each is in that string. The first stands for the empty cell.
    ranges: Vec<Range<usize>>,
    /// The hash of each, with its position among those.
    positions: HashTable<(u32, u32)>,
}

impl Distinct {
    fn new() -> Self {
        Self {
            texts: String::new(),
            ranges: vec![Range::default()],
            positions: HashTable::new(),
        }
    }

    /// A new text is added.
    fn position_of(&mut self, text: &str) -> u32 {
        // The table takes its place from the low bits of a hash, and its tag from the high ones.
        let widened = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
        let hash = FxBuildHasher.hash_one(text) as u32;
        let is_same = |&(other, position): &(u32, u32)| {
            other == hash && self.texts[self.ranges[position as usize].clone()] == *text
        };

        match self
            .positions
            .entry(widened(hash), is_same, |&(hash, _)| widened(hash))
        {
            Entry::Occupied(known) => known.get().1,
            Entry::Vacant(vacant) => {
                let position = self.ranges.len() as u32;
                vacant.insert((hash, position));
                self.ranges
                    .push(self.texts.len()..self.texts.len() + text.len());
                self.texts.push_str(text);
                position
            }
        }
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &str> {
        self.ranges.iter().map(|range| &self.texts[range.clone()])
    }
}

impl Column {
    pub fn all_of(table: Table) -> Result<Vec<Self>, CallError> {
        let rows = table.row_count();
        if u32::try_from(rows + 1).is_err() {
            let message = format!("{rows} rows are too many for one table");
            return Err(Finding::without_place(Code::LimitExceeded, message).into());
        }

        let new = |name: &String| Self {
            name: name.clone(),
            distinct: Distinct::new(),
            codes: Vec::with_capacity(rows),
        };
        let mut columns: Vec<_> = table.columns().iter().map(new).collect();
        table.for_each_batch(|batch| {
            let numbered = columns.par_iter_mut().enumerate().with_max_len(1);
            numbered.for_each(|(position, column)| {
                for rows in batch {
                    column.extend(rows, position);
                }
            });
            Ok::<_, CallError>(())
        })?;
        Ok(columns)
    }

    fn extend(&mut self, rows: &Rows<'_>, position: usize) {
        let first = self.codes.len();
        self.codes.resize(first + rows.count(), Position::default());

        for (row, cell) in rows.column(position) {
            self.codes[first + row] = self.distinct.position_of(cell).to_ne_bytes();
        }
    }
}

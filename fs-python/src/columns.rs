//! A table's columns in the form that pandas takes them quickest.

use std::hash::BuildHasher;

use fs_table::{Rows, Table};
use rayon::prelude::*;
use rustc_hash::FxBuildHasher;
use tei_fs::Code;

use crate::error::CallError;
use crate::finding::Finding;

/// How many texts of a column are looked for again. The table for them fits in a processor's cache.
const RECENT_TEXTS: usize = 1 << 16;

/// A column as a list of texts, most of which several cells share. Only those become Python strings.
pub struct Column {
    pub name: String,
    pub texts: Texts,
    /// For each row, its cell's place in `texts`.
    pub codes: Vec<Position>,
}

/// A `u32` in the machine's byte order.
type Position = [u8; 4];

/// The texts of a column. One that has not come for long may be here twice, which does no harm. A
/// column of ids has millions, so they share one string.
pub struct Texts {
    joined: String,
    /// Where each begins in that string, and then where the last ends. The first is the empty cell.
    bounds: Vec<usize>,
    /// The low bits of a hash give a place here, which its latest text takes.
    recent: Vec<Recent>,
}

#[derive(Clone, Copy, Default)]
struct Recent {
    /// The high bits of the hash.
    mark: u32,
    position: u32,
}

impl Texts {
    fn new() -> Self {
        Self {
            joined: String::new(),
            bounds: vec![0, 0],
            recent: Vec::new(),
        }
    }

    /// A text that is not found is added.
    fn position_of(&mut self, text: &str) -> u32 {
        // The table grows with the texts, as there may be thousands of columns that have few.
        if self.recent.len() < RECENT_TEXTS.min(8 * self.bounds.len()) {
            self.recent = vec![Recent::default(); RECENT_TEXTS.min(64 * self.recent.len().max(1))];
        }

        let hash = FxBuildHasher.hash_one(text);
        let place = hash as usize % self.recent.len();
        let mark = (hash >> 32) as u32;
        let known = self.recent[place];
        if known.mark == mark && self.get(known.position as usize) == text {
            return known.position;
        }

        let position = self.count() as u32;
        self.recent[place] = Recent { mark, position };
        self.joined.push_str(text);
        self.bounds.push(self.joined.len());
        position
    }

    fn count(&self) -> usize {
        self.bounds.len() - 1
    }

    fn get(&self, position: usize) -> &str {
        &self.joined[self.bounds[position]..self.bounds[position + 1]]
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &str> {
        (0..self.count()).map(|position| self.get(position))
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
            texts: Texts::new(),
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
            self.codes[first + row] = self.texts.position_of(cell).to_ne_bytes();
        }
    }
}

//! A run of rows, stored column by column. Each is made on the thread that reads its annotations.

use super::columns::{Columns, Rank, Source};
use crate::corpus::Weight;

/// About what a column takes beside its name and its cells.
const COLUMN_BYTES: usize = 200;

/// The cells of one column in a block. An empty one takes no room.
#[derive(Default)]
pub(super) struct Cells {
    /// One after another.
    pub(super) texts: String,
    /// The row and the length of each.
    pub(super) index: Vec<Pair>,
}

/// Two numbers of 32 bits, in the form that they are stored in.
pub(super) type Pair = [u8; 8];

#[inline]
pub(super) fn pack(high: usize, low: usize) -> Pair {
    ((high as u64) << 32 | u64::from(low as u32)).to_le_bytes()
}

#[inline]
pub(super) fn unpack(pair: Pair) -> (usize, usize) {
    let both = u64::from_le_bytes(pair);
    ((both >> 32) as usize, (both as u32) as usize)
}

impl Cells {
    /// Each text with its row, in order.
    pub(super) fn iter(&self) -> impl Iterator<Item = (usize, &str)> {
        let mut rest = self.texts.as_str();
        self.index.iter().map(move |&pair| {
            let (row, length) = unpack(pair);
            let (text, later) = rest.split_at(length);
            rest = later;
            (row, text)
        })
    }

    /// Of two texts for one row, the later counts. The spool refuses cells that are too long to pack.
    #[inline]
    fn push(&mut self, row: usize, text: &str) {
        if let Some(earlier) = self.index.pop_if(|last| unpack(*last).0 == row) {
            let (_, length) = unpack(earlier);
            self.texts.truncate(self.texts.len() - length);
        }
        self.texts.push_str(text);
        self.index.push(pack(row, text.len()));
    }
}

/// It numbers its columns itself, as those of the blocks before it are not known yet.
#[derive(Default)]
pub(super) struct Block {
    pub(super) columns: Columns,
    /// By the numbers of those columns.
    pub(super) cells: Vec<Cells>,
    pub(super) row_count: usize,
    bytes: usize,

    /// The column of each cell of the last row. The next mostly has the same, which saves a search.
    last_columns: Vec<usize>,
    /// How many cells the row in hand has.
    cell_count: usize,
}

impl Block {
    /// Adds a cell to the row in hand, which has this rank.
    #[inline]
    pub(super) fn add(&mut self, rank: Rank, source: Source, name: &str, text: &str) {
        let number = match self.last_columns.get(self.cell_count) {
            Some(&guess) if self.columns.is(guess, source, name) => guess,
            _ => self.find_column(source, name),
        };
        self.cell_count += 1;

        self.columns.place(number, rank.for_source(source));
        if !text.is_empty() {
            self.cells[number].push(self.row_count, text);
            self.bytes += size_of::<Pair>() + text.len();
        }
    }

    fn find_column(&mut self, source: Source, name: &str) -> usize {
        let number = self.columns.number(source, name);
        if number == self.cells.len() {
            self.cells.push(Cells::default());
            self.bytes += COLUMN_BYTES + name.len();
        }
        match self.last_columns.get_mut(self.cell_count) {
            Some(guess) => *guess = number,
            None => self.last_columns.push(number),
        }
        number
    }

    /// A row that is left out has given just the names of its columns.
    pub(super) fn end_row(&mut self, rank: Rank) {
        self.cell_count = 0;
        self.row_count += usize::from(rank != Rank::LeftOut);
    }
}

impl Weight for Block {
    fn weight(&self) -> usize {
        self.bytes
    }
}

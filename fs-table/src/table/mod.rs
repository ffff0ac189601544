//! Annotations as rows, with a column for each attribute and each path of features.
//!
//! The columns are known only after the last annotation, and the files are read once. So each thread
//! gathers a run of annotations in a [`Block`] of named columns, [`Columns`] gives each name a number,
//! and the numbered blocks wait in a [`Spool`] until the table is written.

mod block;
mod columns;
mod maker;
mod rows;
mod spool;

use std::borrow::Cow;

use crate::{Corpus, Error, Observer, Selection};
use block::Block;
pub use columns::nearest_path;
use columns::{Columns, Layout};
use maker::RowMaker;
pub use maker::other_attributes;
pub use rows::Rows;
use spool::Spool;

/// About how much of a finished table each thread is given at a time.
const BATCH_BYTES: usize = 4 << 20;

/// What a table is to hold. The default is every annotation, with every column.
#[derive(Clone, Debug, Default)]
pub struct TableOptions {
    /// The annotations that get a row.
    pub selection: Selection,
    /// Just these columns, in this order.
    pub columns: Option<Vec<String>>,
    /// Adds the columns `left` and `right`, of this many words each.
    pub context: Option<usize>,
}

/// Spells a cell as a format needs it.
type Encode<'a> = &'a (dyn Fn(&str) -> Cow<'_, str> + Sync);

/// The annotations of a corpus. The rows of a large one are in a temporary file.
pub struct Table {
    layout: Layout,
    spool: Spool,
}

impl Table {
    /// Reads the corpus. The cells are exact.
    pub fn read<O: Observer>(
        corpus: &Corpus,
        options: &TableOptions,
        observer: &mut O,
    ) -> Result<Self, O::Error> {
        Self::read_encoded(corpus, options, observer, &|cell| Cow::Borrowed(cell))
    }

    /// Like [`read`](Self::read), but `encode` spells each cell and each column's name. Quoting
    /// there is quicker than quoting afterwards, since it is done on the worker threads.
    pub fn read_encoded<O: Observer>(
        corpus: &Corpus,
        options: &TableOptions,
        observer: &mut O,
        encode: &(dyn Fn(&str) -> Cow<'_, str> + Sync),
    ) -> Result<Self, O::Error> {
        let mut columns = Columns::new(options);
        let mut spool = Spool::new();

        corpus.run(
            observer,
            |document, sink| {
                let maker = RowMaker::new(document, options, encode);
                let add_row = |block: &mut Block, selected: &_| maker.add_row(selected, block);
                options.selection.send_gathered(document, sink, add_row)
            },
            |_, block| {
                let numbers = columns.merge(&block.columns);
                Ok(spool.push(&block, &numbers).map_err(Error::TemporaryFile)?)
            },
        )?;

        let layout = columns.into_layout(options.columns.as_deref(), encode)?;
        Ok(Self { layout, spool })
    }

    /// The names of the columns.
    pub fn columns(&self) -> &[String] {
        &self.layout.names
    }

    /// The number of rows.
    pub fn row_count(&self) -> usize {
        self.spool.row_count()
    }

    /// Gives `visit` each row, with a cell for each column. A cell that a row lacks is empty.
    pub fn for_each_row<E: From<Error>>(
        self,
        mut visit: impl FnMut(&[&str]) -> Result<(), E>,
    ) -> Result<(), E> {
        self.for_each_batch(|batch| batch.iter().try_for_each(|rows| rows.for_each(&mut visit)))
    }

    /// Gives `visit` all the rows in order, so many runs at a time that it can share them out among
    /// the threads.
    pub fn for_each_batch<E: From<Error>>(
        self,
        mut visit: impl FnMut(&[Rows<'_>]) -> Result<(), E>,
    ) -> Result<(), E> {
        let layout = &self.layout;
        let mut blocks = self.spool.into_blocks().map_err(Error::TemporaryFile)?;

        let mut read_batch = || {
            let mut batch = Vec::new();
            let mut size = 0;
            while size < BATCH_BYTES * rayon::current_num_threads()
                && let Some(block) = blocks.next()?
            {
                let rows = Rows { layout, block };
                size += rows.size();
                batch.push(rows);
            }
            Ok(batch)
        };

        let mut ahead = read_batch();
        loop {
            let batch = ahead.map_err(Error::TemporaryFile)?;
            if batch.is_empty() {
                return Ok(());
            }
            ahead = Ok(Vec::new());
            rayon::in_place_scope(|scope| {
                scope.spawn(|_| ahead = read_batch());
                visit(&batch)
            })?;
        }
    }
}

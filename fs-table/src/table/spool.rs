//! Where blocks of rows wait until the columns are known.
//!
//! All is stored as pairs of numbers, and texts:
//!
//! ```text
//! block     (rows, columns) column…
//! column    (its number, cells) (row, length)… texts
//! ```

use std::io::{self, BufReader, BufWriter, Read, Seek, Write};

use tempfile::SpooledTempFile;

use super::block::{Block, Cells, Pair, pack, unpack};

/// A smaller table never touches the disk.
const IN_MEMORY: usize = 4 << 20;
const BUFFER: usize = 64 << 10;

pub(super) struct Spool {
    file: BufWriter<SpooledTempFile>,
    row_count: usize,
}

/// A block as it comes back, with the table's numbers for its columns.
pub(super) struct StoredBlock {
    pub(super) row_count: usize,
    pub(super) columns: Vec<(usize, Cells)>,
}

pub(super) struct StoredBlocks {
    file: BufReader<SpooledTempFile>,
    rows_left: usize,
}

impl Spool {
    pub(super) fn new() -> Self {
        Self {
            file: BufWriter::with_capacity(BUFFER, SpooledTempFile::new(IN_MEMORY)),
            row_count: 0,
        }
    }

    pub(super) fn row_count(&self) -> usize {
        self.row_count
    }

    /// Stores a block, whose columns have these numbers in the table.
    pub(super) fn push(&mut self, block: &Block, numbers: &[usize]) -> io::Result<()> {
        if block.row_count == 0 {
            return Ok(());
        }
        if block
            .cells
            .iter()
            .any(|cells| u32::try_from(cells.texts.len()).is_err())
        {
            return Err(io::Error::other(
                "some cells are larger than 4 GiB together",
            ));
        }

        self.file.write_all(&pack(block.row_count, numbers.len()))?;
        for (&number, cells) in numbers.iter().zip(&block.cells) {
            self.file.write_all(&pack(number, cells.index.len()))?;
            self.file.write_all(cells.index.as_flattened())?;
            self.file.write_all(cells.texts.as_bytes())?;
        }
        self.row_count += block.row_count;
        Ok(())
    }

    pub(super) fn into_blocks(self) -> io::Result<StoredBlocks> {
        let mut file = self.file.into_inner()?;
        file.rewind()?;
        Ok(StoredBlocks {
            file: BufReader::with_capacity(BUFFER, file),
            rows_left: self.row_count,
        })
    }
}

impl StoredBlocks {
    pub(super) fn next(&mut self) -> io::Result<Option<StoredBlock>> {
        if self.rows_left == 0 {
            return Ok(None);
        }
        let (row_count, column_count) = self.read_pair()?;
        self.rows_left -= row_count;

        let mut columns = Vec::with_capacity(column_count);
        for _ in 0..column_count {
            let (number, cell_count) = self.read_pair()?;
            columns.push((number, self.read_cells(cell_count)?));
        }
        Ok(Some(StoredBlock { row_count, columns }))
    }

    fn read_cells(&mut self, count: usize) -> io::Result<Cells> {
        let mut index = vec![Pair::default(); count];
        self.file.read_exact(index.as_flattened_mut())?;

        let mut texts = vec![0; index.iter().map(|&pair| unpack(pair).1).sum()];
        self.file.read_exact(&mut texts)?;
        let texts = String::from_utf8(texts).map_err(io::Error::other)?;
        Ok(Cells { texts, index })
    }

    fn read_pair(&mut self) -> io::Result<(usize, usize)> {
        let mut pair = Pair::default();
        self.file.read_exact(&mut pair)?;
        Ok(unpack(pair))
    }
}

//! Rows of a finished table, read across or down.

use super::columns::Layout;
use super::spool::StoredBlock;

/// A run of a table's rows.
pub struct Rows<'a> {
    pub(super) layout: &'a Layout,
    pub(super) block: StoredBlock,
}

impl Rows<'_> {
    /// How many there are.
    pub fn count(&self) -> usize {
        self.block.row_count
    }

    /// About the memory that they take, as they are or written out.
    pub(super) fn size(&self) -> usize {
        let texts = self
            .block
            .columns
            .iter()
            .map(|(_, cells)| cells.texts.len());
        texts.sum::<usize>() + self.count() * self.layout.names.len()
    }

    /// Gives `visit` each row, with a cell for each column. A cell that a row lacks is empty.
    pub fn for_each<E>(&self, mut visit: impl FnMut(&[&str]) -> Result<(), E>) -> Result<(), E> {
        let mut columns = Vec::new();
        for (number, cells) in &self.block.columns {
            for &position in &self.layout.positions[*number] {
                columns.push((position, cells.iter().peekable()));
            }
        }

        let mut texts = vec![""; self.layout.names.len()];
        for row in 0..self.count() {
            for (position, cells) in &mut columns {
                let cell = cells.next_if(|(own, _)| *own == row);
                texts[*position] = cell.map_or("", |(_, text)| text);
            }
            visit(&texts)?;
        }
        Ok(())
    }

    /// The cells of the column at a position that are not empty, each with its row among these.
    pub fn column(&self, position: usize) -> impl Iterator<Item = (usize, &str)> {
        let mut columns = self.block.columns.iter();
        let found = columns.find(|(number, _)| self.layout.positions[*number].contains(&position));
        found.into_iter().flat_map(|(_, cells)| cells.iter())
    }
}

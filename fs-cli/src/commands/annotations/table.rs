//! The formats `tsv`, `csv` and `xlsx`. Each function tells whether the table has a row.

use std::convert::Infallible;

use fs_table::{Corpus, Rows, Table, TableOptions};
use rayon::prelude::*;

use crate::error::CommandError;
use crate::output::Output;
use crate::render::delimited::Delimited;
use crate::render::workbook;

pub fn print(
    corpus: &Corpus,
    options: &TableOptions,
    format: Delimited,
    output: &mut Output,
) -> Result<bool, CommandError> {
    let table = Table::read_encoded(corpus, options, output, &|cell| format.encode(cell))?;
    let has_rows = table.row_count() > 0;

    // Before the rows, so that `| head` shows it too.
    if format.has_guarded() {
        output.note(
            "some cells are changed so that no spreadsheet or terminal obeys them; --verbatim gives them as they are",
        )?;
    }

    let mut heading = Vec::new();
    format.push_line(table.columns(), &mut heading);
    output.print(heading)?;

    let lines_of = |rows: &Rows<'_>| {
        let mut lines = Vec::new();
        let Ok(()) = rows.for_each::<Infallible>(|cells| {
            format.push_line(cells, &mut lines);
            Ok(())
        });
        lines
    };
    table.for_each_batch(|batch| {
        let texts: Vec<_> = batch.par_iter().map(lines_of).collect();
        texts.into_iter().try_for_each(|lines| output.print(lines))
    })?;
    Ok(has_rows)
}

pub fn print_workbook(
    corpus: &Corpus,
    options: &TableOptions,
    output: &mut Output,
) -> Result<bool, CommandError> {
    let table = Table::read(corpus, options, output)?;
    let has_rows = table.row_count() > 0;
    workbook::write(table, output.writer())?;
    Ok(has_rows)
}

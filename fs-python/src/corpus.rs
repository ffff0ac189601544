//! The calls that take many files: `files`, `check` and `table`.

use std::path::PathBuf;

use fs_table::{Corpus, Observer, Table, TableOptions};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyList};

use crate::columns::Column;
use crate::error::CallError;
use crate::finding::finding_objects;
use crate::observers::{Collector, Tally};
use crate::options::{self, Options};
use crate::workers::Workers;

/// Runs `work` on a corpus. Ctrl-C ends that at its next file or row.
fn run<O: Observer<Error = CallError> + Send + 'static, T: Send + 'static>(
    py: Python<'_>,
    paths: Vec<PathBuf>,
    options: Options,
    mut observer: O,
    work: impl FnOnce(&Corpus, O) -> Result<T, CallError> + Send + 'static,
) -> PyResult<T> {
    let workers = Workers::start(options.jobs)?;
    let (corpus, observer) = workers.run(py, move || {
        let reader = options.reading.prepare(&mut observer)?.reader;
        Ok::<_, CallError>((Corpus::new(reader, &paths)?, observer))
    })??;

    let cancellation = corpus.cancellation();
    let outcome = workers.run(py, move || work(&corpus, observer));
    cancellation.cancel();
    Ok(outcome??)
}

#[pyfunction]
pub fn files(py: Python<'_>, paths: Vec<PathBuf>, options: Options) -> PyResult<Vec<PathBuf>> {
    let listing = Workers::start(options.jobs)?.run(py, move || {
        let reader = options.reading.prepare(&mut Tally::default())?.reader;
        let files: Vec<_> = reader.files(&paths).into_iter().collect::<Result<_, _>>()?;

        // The library lists a path that is not there, and leaves the error to reading it.
        for path in &paths {
            if !path.exists() && reader.size_of(path).is_none() && files.contains(path) {
                reader.load(path)?;
            }
        }
        Ok::<_, CallError>(files)
    })?;
    Ok(listing?)
}

/// Gives the `Verdict` of `_native.pyi`.
#[pyfunction]
pub fn check(py: Python<'_>, paths: Vec<PathBuf>, options: Options) -> PyResult<Bound<'_, PyDict>> {
    let observer = Collector::new(options.policy.clone(), &paths);
    let (findings, totals) = run(py, paths, options, observer, |corpus, mut observer| {
        let totals = corpus.check(&mut observer)?;
        Ok((observer.findings, totals))
    })?;

    let verdict = PyDict::new(py);
    verdict.set_item("findings", finding_objects(py, findings)?)?;
    verdict.set_item("structures", totals.structures)?;
    verdict.set_item("unchecked", totals.unchecked)?;
    Ok(verdict)
}

/// The arguments that only `table` has.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct TableArguments {
    pattern: Option<String>,
    complete: bool,
    reading: String,
    columns: Option<Vec<String>>,
    context: Option<usize>,
    skips_unreadable: bool,
}

/// Gives the `Cells` of `_native.pyi`.
#[pyfunction]
pub fn table(
    py: Python<'_>,
    paths: Vec<PathBuf>,
    options: Options,
    arguments: TableArguments,
) -> PyResult<Bound<'_, PyDict>> {
    let table_options = TableOptions {
        selection: options::selection(
            arguments.pattern.as_deref(),
            arguments.complete,
            &arguments.reading,
        )?,
        columns: arguments.columns,
        context: arguments.context,
    };
    let tally = Tally {
        policy: options.policy.clone(),
        skips_unreadable: arguments.skips_unreadable,
        ..Default::default()
    };
    let (columns, hosts, tally) = run(py, paths, options, tally, move |corpus, mut tally| {
        let table = Table::read(corpus, &table_options, &mut tally)?;
        let mut hosts = Vec::new();
        if table.row_count() == 0 && table_options.selection.pattern.is_none() {
            hosts.extend(corpus.hosts());
        }
        Ok((Column::all_of(table)?, hosts, tally))
    })?;

    let objects = PyList::empty(py);
    for column in columns {
        py.check_signals()?;
        let texts = PyList::new(py, column.texts.iter())?;
        objects.append((
            column.name,
            texts,
            PyBytes::new(py, column.codes.as_flattened()),
        ))?;
    }

    let cells = PyDict::new(py);
    cells.set_item("columns", objects)?;
    cells.set_item("hosts", hosts)?;
    cells.set_item("finding_count", tally.count)?;
    cells.set_item("first_findings", finding_objects(py, tally.first)?)?;
    cells.set_item("skipped", finding_objects(py, tally.skipped)?)?;
    Ok(cells)
}

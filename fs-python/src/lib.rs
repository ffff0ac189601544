//! `teifs._native`: the library, the table and the command, as Python calls them.
//!
//! It converts between the two languages and decides nothing. What only holds data, such as an
//! annotation or an error, is a class in `python/teifs`.

mod columns;
mod corpus;
mod document;
mod editor;
mod error;
mod finding;
mod observers;
mod options;
mod plain;
mod records;
mod value;
mod workers;

use pyo3::prelude::*;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

#[pymodule(name = "_native")]
mod native {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::corpus::{check, files, table};
    #[pymodule_export]
    use crate::document::{Document, open};
    #[pymodule_export]
    use crate::editor::Editor;
    #[pymodule_export]
    use crate::value::Value;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// Runs the command, and gives its exit status.
    #[pyfunction]
    fn run_command(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        py.detach(|| fs_cli::run(arguments))
    }
}

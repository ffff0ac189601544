//! Data and tools that are not part of the repository.

use std::collections::HashMap;
use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use walkdir::WalkDir;

/// The folder of this crate.
pub(crate) fn home() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// A file or folder in `$TEI_FS_DATA`, or else in `shared` beside the workspace, if it is there.
pub(crate) fn data(name: &str) -> Option<PathBuf> {
    let folder = std::env::var_os("TEI_FS_DATA").unwrap_or_else(|| "../shared".into());
    home()
        .join("..")
        .join(folder)
        .join(name)
        .canonicalize()
        .ok()
}

/// Whether a program can be started and ends well.
pub(crate) fn succeeds(program: impl AsRef<OsStr>, arguments: &[&str]) -> bool {
    Command::new(program)
        .args(arguments)
        .output()
        .is_ok_and(|output| output.status.success())
}

/// The files under a folder, sorted, each with its path from there.
pub(crate) fn files_in(folder: &Path) -> Result<Vec<(String, PathBuf)>> {
    let mut files = Vec::new();
    for entry in WalkDir::new(folder).sort_by_file_name() {
        let path = entry?.into_path();
        if path.is_file() {
            files.push((
                path.strip_prefix(folder)?
                    .to_string_lossy()
                    .replace('\\', "/"),
                path,
            ));
        }
    }
    Ok(files)
}

/// One line of a table, by column name.
#[derive(Clone, Default)]
pub(crate) struct Row(HashMap<String, String>);

impl Row {
    pub(crate) fn text(&self, column: &str) -> &str {
        self.0.get(column).map_or("", String::as_str)
    }

    pub(crate) fn count(&self, column: &str) -> Result<usize> {
        self.text(column)
            .parse()
            .with_context(|| format!("the column {column} holds no count"))
    }
}

/// Reads tab-separated values under a line of column names.
pub(crate) fn table(path: &Path) -> Result<Vec<Row>> {
    let text = fs::read_to_string(path).with_context(|| path.display().to_string())?;
    let mut lines = text.lines().map(|line| line.split('\t').map(str::to_owned));
    let columns = lines.next().context("the table is empty")?;
    Ok(lines
        .map(|cells| Row(columns.clone().zip(cells).collect()))
        .collect())
}

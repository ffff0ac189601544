//! Finding the source of a TEI release on disk.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use crate::error::{Error, Result};
use crate::xml::{Loader, serialize};

/// Where a checkout keeps its source, from the present layout to the oldest.
const SOURCE_FOLDERS: [&str; 4] = ["P5/Source", "Source", "P5", ""];
const MAIN_FILES: [&str; 3] = [
    "guidelines-en.xml",
    "Guidelines/en/guidelines-en.xml",
    "p5subset.xml",
];

/// The files that hold the specifications: `path` itself, or a checkout's main file, or each file in its `Specs`.
pub(crate) fn source_files(path: &Path) -> Result<Vec<PathBuf>> {
    if !path.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let folders = SOURCE_FOLDERS.map(|folder| path.join(folder));
    if let Some(main) = folders
        .iter()
        .flat_map(|folder| MAIN_FILES.map(|file| folder.join(file)))
        .find(|file| file.is_file())
    {
        return Ok(vec![main]);
    }
    let entries = folders
        .iter()
        .find_map(|folder| folder.join("Specs").read_dir().ok())
        .into_iter()
        .flatten()
        .flatten();
    let mut files: Vec<_> = entries
        .map(|entry| entry.path())
        .filter(|file| file.extension().is_some_and(|extension| extension == "xml"))
        .collect();
    files.sort();
    if files.is_empty() {
        return Err(Error::in_file(
            path,
            "this folder is not a TEI source: it has no guidelines-en.xml, p5subset.xml or Specs, neither in P5/Source nor in Source",
        ));
    }
    Ok(files)
}

/// The whole source of a release as one XML text, with entities and XIncludes expanded and comments kept.
#[doc(hidden)]
pub fn expand_source(path: impl AsRef<Path>) -> Result<String, Error> {
    match &source_files(path.as_ref())?[..] {
        [main] => Ok(serialize(&*Loader::default().load(main)?)),
        _ => Err(Error::in_file(
            path.as_ref(),
            "this source has no guidelines-en.xml",
        )),
    }
}

/// The versions and folders of the releases in `$TEI_SOURCES`, `../shared/tei` and `target/tei`, oldest first. The
/// last two are seen from this crate's workspace.
#[doc(hidden)]
pub fn releases() -> Vec<(String, PathBuf)> {
    let workspace = Path::new(env!("CARGO_MANIFEST_DIR"))
        .parent()
        .unwrap_or(Path::new(""));
    let chosen = std::env::var_os("TEI_SOURCES").map(|folder| workspace.join(folder));
    let places = chosen.into_iter().chain([
        workspace.join("../shared/tei"),
        workspace.join("target/tei"),
    ]);
    let mut found = BTreeMap::new();
    for entry in places
        .filter_map(|place| place.read_dir().ok())
        .flatten()
        .flatten()
    {
        let (version, path) = (
            entry.file_name().to_string_lossy().into_owned(),
            entry.path(),
        );
        if version.starts_with(|c: char| c.is_ascii_digit())
            && path.is_dir()
            && source_files(&path).is_ok()
        {
            let numbers: Vec<u32> = version
                .split('.')
                .map_while(|part| part.parse().ok())
                .collect();
            found.entry((numbers, version)).or_insert(path);
        }
    }
    found
        .into_iter()
        .map(|((_, version), path)| (version, path))
        .collect()
}

/// The folder of one of the [`releases`].
#[doc(hidden)]
pub fn find_release(version: &str) -> Option<PathBuf> {
    releases()
        .into_iter()
        .find(|(found, _)| found == version)
        .map(|(_, path)| path)
}

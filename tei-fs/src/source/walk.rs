//! The files that a list of paths stands for.

use std::collections::{HashMap, HashSet};
use std::io::Read;
use std::path::{Path, PathBuf};

use rayon::prelude::*;
use walkdir::WalkDir;

use super::include::Include;
use super::{Input, Options, Source};
use crate::diagnostic::Error;

/// Walks folders in sorted order. A file found there is left out if another one includes it whole,
/// as it is read with that one, which may hold its `prefixDef`s and declarations.
pub(crate) fn list_files(paths: &[PathBuf], options: &Options) -> Vec<Result<PathBuf, Error>> {
    let mut listed = Vec::new();
    for path in paths {
        if !path.is_dir() {
            listed.push(Ok(if path.exists() {
                path.clone()
            } else {
                super::disk::existing(path).unwrap_or_else(|| path.clone())
            }));
            continue;
        }
        let walk = WalkDir::new(path)
            .follow_links(true)
            .sort_by_file_name()
            .into_iter();
        let is_hidden = |entry: &walkdir::DirEntry| {
            entry.depth() > 0 && entry.file_name().as_encoded_bytes().starts_with(b".")
        };
        for entry in walk.filter_entry(|entry| !is_hidden(entry)) {
            match entry {
                Ok(entry) if entry.file_type().is_file() && is_xml_name(entry.path()) => {
                    listed.push(Ok(entry.into_path()))
                }
                Ok(_) => {}
                Err(cause) => listed.push(Err(Error::io(path.display(), cause))),
            }
        }
    }
    if listed.len() > 1 {
        let included = included_files(&listed, options);
        let is_included = |path: &PathBuf| {
            !included.is_empty() && path.canonicalize().is_ok_and(|it| included.contains(&it))
        };
        listed.retain(|entry| !entry.as_ref().is_ok_and(is_included));
    }
    listed
}

fn is_xml_name(path: &Path) -> bool {
    let name = path
        .file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase();
    let name = name.strip_suffix(".gz").unwrap_or(&name);
    [".xml", ".tei", ".fsd", ".tcf"]
        .iter()
        .any(|end| name.ends_with(end))
}

/// The files that are reached from a listed file which nothing includes.
fn included_files(listed: &[Result<PathBuf, Error>], options: &Options) -> HashSet<PathBuf> {
    let includers: HashMap<_, _> = listed
        .par_iter()
        .flatten()
        .filter_map(|path| includes_of(path, options))
        .collect();
    let targets: HashSet<_> = includers.values().flatten().collect();
    let mut pending: Vec<_> = includers
        .keys()
        .filter(|path| !targets.contains(path))
        .collect();
    let mut reached = HashSet::new();
    while let Some(path) = pending.pop() {
        pending.extend(
            includers
                .get(path)
                .into_iter()
                .flatten()
                .filter(|&target| reached.insert(target.clone())),
        );
    }
    reached
}

fn includes_of(path: &Path, options: &Options) -> Option<(PathBuf, Vec<PathBuf>)> {
    if !path.is_file()
        || options.root.is_some() && options.admit(path).is_err()
        || !may_include(path).ok()?
    {
        return None;
    }
    let source = Source::load_bare(Input::Path(path), options).ok()?;
    let includes = source
        .landmarks()
        .includes
        .iter()
        .filter_map(|&offset| Include::at(&source, offset));
    let mut done = 0;
    // One inside another's fallback may never be carried out.
    let outermost = includes.filter(|it| {
        it.range().start >= done && {
            done = it.range().end;
            true
        }
    });
    let whole = outermost.filter(|include| include.element_pointer().is_none());
    let targets: Vec<_> = whole
        .filter_map(|include| include.path(options).ok()?.canonicalize().ok())
        .collect();
    // A broken file includes nothing, so what it names must still be read.
    (!targets.is_empty() && source.verify().is_ok())
        .then(|| Some((source.canonical_path.clone()?, targets)))?
}

/// A quick look that passes over most files without decoding them.
fn may_include(path: &Path) -> std::io::Result<bool> {
    const MARK: &[u8] = b"/XInclude";
    let mut file = std::fs::File::open(path)?;
    let mut buffer = Vec::with_capacity(64 << 10);
    loop {
        let is_first = buffer.is_empty();
        let read = file.by_ref().take(60 << 10).read_to_end(&mut buffer)?;
        let is_plain =
            !is_first || !matches!(buffer[..], [0x1F | 0xFE | 0xFF | 0, ..] | [_, 0, ..]);
        if !is_plain || memchr::memmem::find(&buffer, MARK).is_some() {
            return Ok(true);
        }
        if read < 60 << 10 {
            return Ok(false);
        }
        buffer.drain(..buffer.len() - MARK.len());
    }
}

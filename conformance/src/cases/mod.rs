//! Our own cases: each `.toml` file under `cases/` is one.

mod coverage;
mod damaged;
mod document;
mod format;
mod logic;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use serde::de::DeserializeOwned;

use crate::check::Check;
use crate::outside;

/// The folder whose cases are about values alone, and have no XML file.
const LOGIC: &str = "logic/";

pub(crate) fn checks() -> Vec<Check> {
    let cases = match list() {
        Ok(cases) => cases,
        Err(cause) => return vec![Check::broken("cases", &cause)],
    };
    let check = |(name, path): (String, PathBuf)| {
        let run = if name.starts_with(LOGIC) {
            logic::run
        } else {
            run
        };
        Check::new(format!("cases::{name}"), move || run(&path))
    };
    cases
        .into_iter()
        .map(check)
        .chain(coverage::checks())
        .chain(damaged::checks())
        .collect()
}

/// Runs a case about a document.
pub(crate) fn run(path: &Path) -> Result<()> {
    document::Case::load(path)?.run()
}

/// The XML files of the cases that expect no finding.
pub(crate) fn faultless_inputs() -> Result<Vec<PathBuf>> {
    let cases = documents()?
        .into_iter()
        .filter(|case| case.codes().next().is_none());
    Ok(cases.map(|case| case.input()).collect())
}

fn folder() -> PathBuf {
    outside::home().join("cases")
}

fn list() -> Result<Vec<(String, PathBuf)>> {
    let files = outside::files_in(&folder())?.into_iter();
    Ok(files
        .filter_map(|(name, path)| Some((name.strip_suffix(".toml")?.to_owned(), path)))
        .collect())
}

fn documents() -> Result<Vec<document::Case>> {
    let cases = list()?
        .into_iter()
        .filter(|(name, _)| !name.starts_with(LOGIC));
    cases.map(|(_, path)| document::Case::load(&path)).collect()
}

fn read_toml<T: DeserializeOwned>(path: &Path) -> Result<T> {
    toml::from_str(&fs::read_to_string(path)?).with_context(|| path.display().to_string())
}

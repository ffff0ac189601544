//! The examples of each TEI release whose source is on disk.

mod chapter;
mod claims;
mod examples;
mod expectation;
mod stages;

use std::path::PathBuf;
use std::sync::{Arc, LazyLock};

use anyhow::Result;
use rayon::prelude::*;

pub(crate) use examples::{Example, Release, features_of};
pub(crate) use expectation::Expectation;
pub(crate) use stages::{parse, resolve};

use crate::check::Check;
use crate::outside;

/// The release whose chapter the claims and equivalences were taken from.
pub(crate) const PINNED: &str = "4.8.0";
pub(crate) const PINNED_SOURCE: &str = "the source of TEI 4.8.0 (cargo xtask fetch)";

/// A release, or what kept it from being read.
type Loaded = (String, Result<Arc<Release>>);

static RELEASES: LazyLock<Vec<Loaded>> = LazyLock::new(|| {
    let load = |(version, folder): (String, PathBuf)| {
        let release = Release::load(&version, &folder).map(Arc::new);
        (version, release)
    };
    fs_gen::releases().into_par_iter().map(load).collect()
});

pub(crate) fn pinned() -> Option<Arc<Release>> {
    let (_, release) = RELEASES.iter().find(|(version, _)| version == PINNED)?;
    release.as_ref().ok().cloned()
}

pub(crate) fn checks() -> Vec<Check> {
    let mut checks = Vec::new();
    for (version, release) in RELEASES.iter() {
        match release {
            Ok(release) => checks.extend(checks_of(release)),
            Err(cause) => checks.push(Check::broken(format!("guidelines::{version}"), cause)),
        }
    }
    match pinned() {
        Some(release) => checks.extend(chapter::checks(&release)),
        None => checks.push(Check::needs(format!("guidelines::{PINNED}"), PINNED_SOURCE)),
    }
    checks
}

fn checks_of(release: &Arc<Release>) -> Vec<Check> {
    type Stage = fn(&Release, &Example, &Expectation) -> Result<()>;
    let stages: [(&str, Stage); 3] = [
        ("parse", parse),
        ("resolve", resolve),
        ("round_trip", stages::round_trip),
    ];
    let prefix = format!("guidelines::{}", release.version);
    let table = outside::data(&format!("expected/guidelines-{}.tsv", release.version));
    let rows = match table.as_deref().map(outside::table).transpose() {
        Ok(rows) => Arc::new(rows),
        Err(cause) => return vec![Check::broken(prefix, &cause)],
    };
    let mut checks = Vec::new();
    for (index, example) in release
        .examples
        .iter()
        .enumerate()
        .filter(|(_, it)| it.has_markup)
    {
        for (name, stage) in stages {
            let (release, rows) = (Arc::clone(release), Arc::clone(&rows));
            checks.push(Check::new(
                format!("{prefix}::{}::{name}", example.name),
                move || {
                    let example = &release.examples[index];
                    stage(
                        &release,
                        example,
                        &Expectation::of(&release, example, rows.as_deref())?,
                    )
                },
            ));
        }
    }
    // A release with no table is held to the oracle's counts, so a new one needs nothing more.
    if rows.is_some() {
        let release = Arc::clone(release);
        checks.push(Check::new(format!("{prefix}::census"), move || {
            expectation::census(&release, rows.as_deref().unwrap_or_default())
        }));
    } else if release.version == PINNED {
        checks.push(Check::needs(
            format!("{prefix}::census"),
            "the tables in ../shared/expected",
        ));
    }
    checks
}

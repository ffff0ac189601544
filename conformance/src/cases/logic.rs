//! Running a case about values alone.

use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use serde::Deserialize;
use tei_fs::value::Failure;
use tei_fs::{Document, FeatureSystem};

use crate::check::{all, same};
use crate::survival;
use crate::values::value;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Case {
    about: String,
    /// A file that declares the types.
    fsd: Option<String>,
    /// Two values and their unification.
    #[serde(default)]
    unify: Vec<[String; 3]>,
    /// Two values and the path at which they fail to unify, or the paths to a shared node, joined by `or`.
    #[serde(default)]
    clash: Vec<[String; 3]>,
    /// The first subsumes the second, and the second does not subsume the first.
    #[serde(default)]
    more_general: Vec<[String; 2]>,
    /// Neither subsumes the other.
    #[serde(default)]
    unrelated: Vec<[String; 2]>,
    #[serde(default)]
    equal: Vec<[String; 2]>,
}

pub(super) fn run(path: &Path) -> Result<()> {
    let case: Case = super::read_toml(path)?;
    let system = match &case.fsd {
        Some(name) => Document::open(path.with_file_name(name))?.system().clone(),
        None => FeatureSystem::default(),
    };
    let mut results = Vec::new();
    for [a, b, outcome] in &case.unify {
        results.extend(
            [(a, b), (b, a)]
                .map(|(a, b)| unify(&system, a, b, outcome).context(format!("{a} with {b}"))),
        );
    }
    for [a, b, path] in &case.clash {
        results.extend(
            [(a, b), (b, a)]
                .map(|(a, b)| clash(&system, a, b, path).context(format!("{a} with {b}"))),
        );
    }
    for (pairs, order) in [
        (&case.more_general, [true, false]),
        (&case.unrelated, [false; 2]),
        (&case.equal, [true; 2]),
    ] {
        results.extend(
            pairs
                .iter()
                .map(|[a, b]| compare(&system, a, b, order).context(format!("{a} and {b}"))),
        );
    }
    ensure!(!results.is_empty(), "the case expects nothing");
    all(results).context(case.about)
}

fn unify(system: &FeatureSystem, a: &str, b: &str, expected: &str) -> Result<()> {
    let (a, b) = (value(a)?, value(b)?);
    let result = system.unify(&a, &b)?;
    same("result", &result, &value(expected)?)?;
    for input in [&a, &b] {
        system
            .ensure_subsumes(input, &result)
            .context("an input does not subsume the result")?;
    }
    [a, b, result].iter().try_for_each(survival::of_value)
}

fn clash(system: &FeatureSystem, a: &str, b: &str, path: &str) -> Result<()> {
    match system.unify(&value(a)?, &value(b)?) {
        Err(Failure::Clash(clash)) => {
            ensure!(
                path.split(" or ")
                    .any(|path| path == clash.path().to_string()),
                "{clash}, and not at {path:?}"
            );
            Ok(())
        }
        other => bail!("expected a clash, found {other:?}"),
    }
}

/// `order` says whether the first subsumes the second, and whether the second subsumes the first.
fn compare(system: &FeatureSystem, a: &str, b: &str, order: [bool; 2]) -> Result<()> {
    let (a, b) = (value(a)?, value(b)?);
    let subsumes = |general, specific| match system.ensure_subsumes(general, specific) {
        Ok(()) => Ok(true),
        Err(Failure::Clash(_)) => Ok(false),
        Err(failure) => Err(failure),
    };
    same(
        "subsumption each way",
        &[subsumes(&a, &b)?, subsumes(&b, &a)?],
        &order,
    )?;
    same("equality", &(a == b), &(order == [true; 2]))?;
    [a, b].iter().try_for_each(survival::of_value)
}

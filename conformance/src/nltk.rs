//! Unification agrees with NLTK's `FeatStruct`.

use std::ffi::OsStr;
use std::process::Command;

use anyhow::{Context, Result, bail, ensure};
use tei_fs::Value;
use tei_fs::value::{Failure, Identity};

use crate::check::{Check, all, same};
use crate::outside;
use crate::values::value;

const NAME: &str = "nltk::unification_agrees";
const SEED: u32 = 24610;
const PAIRS: usize = 5000;

pub(crate) fn checks() -> Vec<Check> {
    let python = std::env::var_os("PYTHON").unwrap_or_else(|| "python3".into());
    // Finding the package is much quicker than importing it.
    let probe = "import importlib.util, sys; sys.exit(importlib.util.find_spec('nltk') is None)";
    vec![if outside::succeeds(&python, &["-c", probe]) {
        Check::new(NAME, move || agree(&python))
    } else {
        Check::needs(NAME, "python3, or $PYTHON, with nltk")
    }]
}

fn agree(python: &OsStr) -> Result<()> {
    let script = outside::home().join("nltk_pairs.py");
    let output = Command::new(python)
        .arg(script)
        .args([SEED.to_string(), PAIRS.to_string()])
        .output()?;
    ensure!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    let lines = String::from_utf8(output.stdout)?;
    same(
        "number of pairs",
        &lines
            .lines()
            .filter(|line| line.starts_with("nltk"))
            .count(),
        &PAIRS,
    )?;
    let failing = lines.lines().filter(|line| line.ends_with("fails")).count();
    ensure!(
        (PAIRS / 5..PAIRS * 4 / 5).contains(&failing),
        "{failing} pairs fail, so one outcome is hardly tried"
    );
    all(lines.lines().map(|line| {
        let [judge, a, b, expected] = line.split('\t').collect::<Vec<_>>()[..] else {
            bail!("cannot read {line}")
        };
        let found = match value(a)?.unify(&value(b)?) {
            Ok(result) => canonical(&result, &mut Vec::new()),
            Err(Failure::Clash(_)) => "fails".to_owned(),
            Err(failure) => return Err(failure).context(line.to_owned()),
        };
        same(
            &format!("{a} with {b}, judged by {judge}"),
            found.as_str(),
            expected,
        )
    }))
}

/// The script's canonical notation, so that the library's own equality plays no part.
fn canonical(value: &Value, visited: &mut Vec<Option<Identity>>) -> String {
    if let Some(symbol) = value.as_str() {
        return symbol.to_owned();
    }
    if let Some(index) = visited
        .iter()
        .position(|known| known.is_some() && *known == value.identity())
    {
        return format!("#{}", index + 1);
    }
    visited.push(value.identity());
    let label = visited.len();
    let mut features: Vec<_> = value.features().collect();
    features.sort_by_key(|(name, _)| *name);
    let features: Vec<_> = features
        .iter()
        .map(|(name, value)| format!("{name}: {}", canonical(value, visited)))
        .collect();
    format!("#{label} [{}]", features.join(", "))
}

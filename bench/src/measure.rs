//! Running commands for their wall time and peak memory.

use std::ffi::OsString;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};

/// A program and its arguments.
pub(crate) type Line = Vec<OsString>;

#[derive(Clone)]
pub(crate) struct Run {
    pub(crate) seconds: f64,
    pub(crate) peak_megabytes: f64,
    /// The start of what it printed.
    pub(crate) output: String,
}

/// Runs the commands in turn, round after round, so that a slow spell falls on all alike.
/// Gives each one's run of median time. Each must exit with `status`.
pub(crate) fn side_by_side(lines: &[Line], rounds: u16, status: i32) -> Result<Vec<Run>> {
    let mut runs = vec![Vec::new(); lines.len()];
    for _ in 0..rounds {
        for (line, runs) in lines.iter().zip(&mut runs) {
            runs.push(run(line, status).with_context(|| format!("running {line:?}"))?);
        }
    }
    Ok(runs
        .into_iter()
        .map(|runs| median(runs, |run| run.seconds))
        .collect())
}

pub(crate) fn median<T>(mut items: Vec<T>, key: impl Fn(&T) -> f64) -> T {
    items.sort_by(|a, b| key(a).total_cmp(&key(b)));
    items.swap_remove(items.len() / 2)
}

pub(crate) fn run(line: &Line, status: i32) -> Result<Run> {
    let report = std::env::temp_dir().join(format!("tei-fs-bench-{}", std::process::id()));
    let mut command = Command::new("time");
    command
        .args(["--quiet", "--format", "%M", "--output"])
        .arg(&report)
        .args(line)
        .stdout(Stdio::piped())
        .stderr(Stdio::null());
    let start = Instant::now();
    let mut child = command.spawn().context("GNU time is needed")?;
    let (mut stdout, mut head) = (child.stdout.take().context("no output")?, Vec::new());
    stdout.by_ref().take(1000).read_to_end(&mut head)?;
    std::io::copy(&mut stdout, &mut std::io::sink())?;
    let (exit, seconds) = (child.wait()?, start.elapsed().as_secs_f64());
    let output = String::from_utf8_lossy(&head).trim().to_owned();
    ensure!(exit.code() == Some(status), "{exit}: {output}");
    let kibibytes: f64 = std::fs::read_to_string(&report)?.trim().parse()?;
    std::fs::remove_file(report)?;
    Ok(Run {
        seconds,
        peak_megabytes: kibibytes * 1024.0 / 1e6,
        output,
    })
}

/// The file, or the files of the folder.
pub(crate) fn files(path: &Path) -> Result<Vec<PathBuf>> {
    if path.is_file() {
        return Ok(vec![path.to_owned()]);
    }
    Ok(path
        .read_dir()?
        .map(|entry| entry.map(|it| it.path()))
        .collect::<Result<_, _>>()?)
}

//! Maintenance tasks: `cargo xtask --help`. They build while the generated code is missing.

/// As `println!`, but a reader that has gone, as `head` does, is no reason to panic.
macro_rules! say {
    ($($argument:tt)*) => {
        drop(std::io::Write::write_fmt(&mut std::io::stdout(), format_args!("{}\n", format_args!($($argument)*))))
    };
}

mod diff;
mod fetch;
mod pins;
mod regenerate;

use std::path::Path;
use std::process::{Command, ExitCode};

use anyhow::{Context, Result};
use clap::Parser;

/// Maintenance tasks of tei-fs
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Generate the Rust for the module's elements
    Regenerate(regenerate::Options),
    /// List what changed in the module between two sources, and what breaks Rust users
    Diff(diff::Options),
    /// Clone the source of a pinned TEI release into target/tei
    Fetch(fetch::Options),
    /// Print the table of examples by release and stage
    Conformance,
    /// Run the benchmark beside its peers
    #[command(disable_help_flag = true)]
    Bench {
        /// The benchmark's own options; see its --help
        #[arg(allow_hyphen_values = true)]
        options: Vec<String>,
    },
}

fn main() -> ExitCode {
    let outcome = match Task::parse() {
        Task::Regenerate(options) => options.run(),
        Task::Diff(options) => options.run(),
        Task::Fetch(options) => options.run(),
        Task::Conformance => cargo(&["run", "-q", "-p", "conformance"], &[]),
        Task::Bench { options } => bench(&options),
    };
    outcome.unwrap_or_else(|error| {
        eprintln!("error: {error:#}");
        ExitCode::from(2)
    })
}

fn workspace() -> &'static Path {
    let manifest_dir = Path::new(env!("CARGO_MANIFEST_DIR"));
    manifest_dir.parent().unwrap_or(manifest_dir)
}

fn bench(options: &[String]) -> Result<ExitCode> {
    match cargo(&["build", "--release", "-p", "fs-cli"], &[])? {
        ExitCode::SUCCESS => cargo(&["run", "--release", "-p", "bench", "--"], options),
        failure => Ok(failure),
    }
}

fn cargo(command: &[&str], options: &[String]) -> Result<ExitCode> {
    let mut cargo = Command::new(std::env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    let status = cargo
        .args(command)
        .args(options)
        .current_dir(workspace())
        .status()
        .context("cannot run cargo")?;
    Ok(if status.success() {
        ExitCode::SUCCESS
    } else {
        ExitCode::FAILURE
    })
}

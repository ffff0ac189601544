//! Runs tei-fs and its peers side by side on seeded corpora: `cargo xtask bench --help`.

mod corpus;
mod growth;
mod jobs;
mod measure;
mod report;

use std::path::PathBuf;

use anyhow::Result;
use clap::{Parser, Subcommand, ValueEnum};

/// Measures tei-fs beside roxmltree, Jing, lxml and NLTK. Needs GNU time, jing, and python3 with
/// lxml and nltk; a peer that is missing is left out, and the report says so.
#[derive(Parser)]
#[command(bin_name = "cargo xtask bench")]
struct Options {
    /// The size of the corpora, in megabytes
    #[arg(long, default_value_t = 100)]
    megabytes: usize,
    /// How often each command runs; the median counts
    #[arg(long, default_value_t = 5, value_parser = clap::value_parser!(u16).range(1..))]
    runs: u16,
    /// The RELAX NG for all of TEI that Jing validates against
    #[arg(long, default_value = "../shared/rng/tei_all-4.8.0.rng")]
    schema: PathBuf,
    /// Where the corpora are made
    #[arg(long, default_value = "target/bench")]
    folder: PathBuf,
    /// Run only these parts
    #[arg(long, value_delimiter = ',')]
    only: Vec<Part>,
    #[command(subcommand)]
    job: Option<Command>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Part {
    Check,
    Records,
    Unify,
    Memory,
    Growth,
}

#[derive(Subcommand)]
enum Command {
    /// One measured job, in a process of its own
    #[command(hide = true, subcommand)]
    Job(jobs::Job),
}

fn main() -> Result<()> {
    let options = Options::parse();
    if let Some(Command::Job(job)) = &options.job {
        return job.run();
    }
    std::fs::create_dir_all(&options.folder)?;
    let bench = report::Bench::new(&options)?;
    println!("| Job | Measured | Compared with | Ratio | Target |\n|---|---|---|---|---|");
    for part in Part::value_variants()
        .iter()
        .filter(|part| options.only.is_empty() || options.only.contains(part))
    {
        match part {
            Part::Check => bench.check(),
            Part::Records => bench.records(),
            Part::Unify => bench.unify(),
            Part::Memory => bench.memory(),
            Part::Growth => bench.growth(),
        }?;
    }
    Ok(())
}

//! The options that all commands have.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, ValueEnum, ValueHint, value_parser};
use tei_fs::Code;

use crate::commands::Command;

/// Check, show, query and convert TEI feature structures (ISO 24610)
#[derive(Parser)]
#[command(
    name = "teifs",
    version,
    propagate_version = true,
    after_help = "\
Examples:
  teifs check corpus/
  teifs query '[pos: noun, number: plural]' corpus/
  teifs annotations --format csv corpus/ > words.csv

Exit status: 0 for success or yes, 1 for errors found or no, 2 if the job could not be done."
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
#[command(next_help_heading = "Common options")]
pub struct Common {
    #[command(flatten)]
    pub reading: Reading,
    #[command(flatten)]
    pub policy: Policy,
    /// The number of threads [default: one for each core]
    #[arg(long, short, global = true, value_name = "N", value_parser = value_parser!(u16).range(1..=1024))]
    pub jobs: Option<u16>,
}

/// How files are read.
#[derive(Args)]
pub struct Reading {
    /// A feature system declaration, which wins over a file's own
    #[arg(long, global = true, value_name = "FILE")]
    pub fsd: Option<PathBuf>,
    /// The type of untyped outermost structures
    #[arg(long = "type", global = true, value_name = "NAME")]
    pub default_type: Option<String>,
    /// A file whose ids pointers fall back on; may be repeated
    #[arg(long, global = true, value_name = "FILE")]
    pub library: Vec<PathBuf>,
    /// The markup of files with no namespace [default: guessed]
    #[arg(long, global = true)]
    pub dialect: Option<Dialect>,
    /// Read web addresses that start so from a folder; may be repeated
    #[arg(long, global = true, value_name = "URL-PREFIX=DIR", value_parser = mapping)]
    pub map: Vec<(String, PathBuf)>,
    /// Read nothing outside this folder
    #[arg(long, global = true, value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub root: Option<PathBuf>,
    /// An omitted optional feature stays absent instead of taking its default
    #[arg(long, global = true)]
    pub no_optional_defaults: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Dialect {
    /// TEI P5
    P5,
    /// The ISO draft that preceded it
    Draft,
}

/// Which findings count.
#[derive(Args, Clone)]
pub struct Policy {
    /// Drop findings with this code; may be repeated
    #[arg(long, global = true, value_name = "CODE", value_delimiter = ',', value_parser = code(), hide_possible_values = true)]
    pub allow: Vec<Code>,
    /// Make findings with this code errors, even if allowed; may be repeated
    #[arg(long, global = true, value_name = "CODE", value_delimiter = ',', value_parser = code(), hide_possible_values = true)]
    pub deny: Vec<Code>,
}

/// The files that a command works on.
#[derive(Args)]
pub struct Paths {
    /// Files (.gz too), folders, or - for standard input
    #[arg(required = true, value_name = "PATH")]
    pub paths: Vec<PathBuf>,
}

fn code() -> impl TypedValueParser<Value = Code> {
    PossibleValuesParser::new(Code::ALL.iter().map(|code| code.name()))
        .try_map(|name| Code::from_name(&name).ok_or("no such code"))
}

fn mapping(text: &str) -> Result<(String, PathBuf), &'static str> {
    // Both sides may hold `=`, so the split is the one that leaves a folder.
    let splits = text
        .match_indices('=')
        .map(|(at, _)| (text[..at].to_owned(), PathBuf::from(&text[at + 1..])));
    let mut splits = splits.filter(|(prefix, _)| !prefix.is_empty()).peekable();
    splits
        .peek()
        .ok_or("write the start of the address, then `=`, then a folder")?;
    splits
        .find(|(_, folder)| folder.is_dir())
        .ok_or("there is no such folder")
}

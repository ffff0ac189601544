//! The jobs that are Rust programs. They use the system's allocator, as a user's program would.

use std::hint::black_box;
use std::path::PathBuf;
use std::time::Instant;

use anyhow::{Context, Result};
use clap::Subcommand;
use tei_fs::{Document, FromFs, Value};

#[derive(Subcommand)]
pub(crate) enum Job {
    /// Parse a file, or each file of a folder, whole with roxmltree, and count its `fs`
    Parse { path: PathBuf },
    /// Read the inline corpus into derived types, and count them and their characters
    Records { path: PathBuf },
    /// Unify one pair many times
    Unify,
}

#[derive(FromFs)]
#[fs(type = "morph")]
struct Token {
    orth: String,
    interps: Vec<Reading>,
    disamb: Choice,
}

#[derive(FromFs)]
#[fs(type = "lex")]
struct Reading {
    base: String,
    #[fs(symbol)]
    ctag: String,
    #[fs(symbol)]
    msd: String,
}

#[derive(FromFs)]
#[fs(type = "tool_report")]
struct Choice {
    #[fs(symbol)]
    choice: String,
    interpretation: String,
}

impl Job {
    pub(crate) fn run(&self) -> Result<()> {
        match self {
            Self::Parse { path } => {
                let mut count = 0;
                for path in crate::measure::files(path)? {
                    let text = std::fs::read_to_string(path)?;
                    count += roxmltree::Document::parse(&text)?
                        .descendants()
                        .filter(|node| node.has_tag_name("fs"))
                        .count();
                }
                println!("{count}");
            }
            Self::Records { path } => {
                let (mut count, mut size) = (0, 0);
                for token in Document::open(path)?.values::<Token>() {
                    let Token {
                        orth,
                        interps,
                        disamb,
                    } = &token?;
                    let readings = interps.iter().flat_map(|it| [&it.base, &it.ctag, &it.msd]);
                    size += readings
                        .chain([orth, &disamb.choice, &disamb.interpretation])
                        .map(|text| text.chars().count())
                        .sum::<usize>();
                    count += 1;
                }
                println!("{count} {size}");
            }
            Self::Unify => unify()?,
        }
        Ok(())
    }
}

fn unify() -> Result<()> {
    const TIMES: u32 = 500_000;
    let verb: Value =
        "[cat: v, tense: past, aux: no, mood: ind, agr: #1 [num: sg], subj: [case: erg, agr: #1]]"
            .parse()?;
    let slot: Value =
        "[cat: v, voice: act, aux: no, pol: pos, form: fin, agr: [per: third], subj: [case: erg]]"
            .parse()?;
    let start = Instant::now();
    for _ in 0..TIMES {
        black_box(black_box(&verb).unify(black_box(&slot))?);
    }
    let seconds = start.elapsed().as_secs_f64() / f64::from(TIMES);
    let shared = verb
        .unify(&slot)?
        .at(["subj", "agr"])
        .context("the subject has agreement")?;
    let features: Vec<_> = shared
        .features()
        .map(|(name, value)| format!("{name}={value}"))
        .collect();
    println!("{seconds} {}", features.join(" "));
    Ok(())
}

//! `cargo xtask regenerate`.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::Result;
use fs_gen::Generator;

use crate::pins::Pins;
use crate::workspace;

const ODD: &str = "schemas/tei-fs.odd";
const RELAX_NG: &str = "schemas/iso-fs.rng";
const RUST: &str = "tei-fs/src/elements/generated";

#[derive(clap::Args)]
pub struct Options {
    /// First compile schemas/iso-fs.rng from a TEI checkout, a p5subset.xml or a .rng
    #[arg(long, value_name = "PATH")]
    source: Option<PathBuf>,
    /// Apply this customization in place of schemas/tei-fs.odd
    #[arg(long, value_name = "FILE")]
    odd: Option<PathBuf>,
    /// Take doc comments from the source's descriptions in this language, or else in English
    #[arg(long, value_name = "LANG")]
    doc_lang: Option<String>,
    /// Write the Rust and iso-fs.rng here, and leave the checkout alone
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Write nothing, and exit with 1 if anything is stale
    #[arg(long)]
    check: bool,
}

impl Options {
    pub fn run(self) -> Result<ExitCode> {
        let output = self.generator()?.run()?;
        output
            .warnings()
            .for_each(|warning| eprintln!("warning: {warning}"));
        let (rust, relax_ng) = match &self.out {
            Some(out) => (out.clone(), out.join("iso-fs.rng")),
            None => (workspace().join(RUST), workspace().join(RELAX_NG)),
        };
        let changed = if self.check {
            output.stale(&rust, &relax_ng)
        } else {
            output.write(&rust, &relax_ng)?
        };
        say!(
            "{} elements in {} Rust files in {}",
            output.elements().count(),
            output.files().count(),
            shown(&rust)
        );
        changed.iter().for_each(|file| {
            say!(
                "{} {}",
                if self.check { "stale:" } else { "wrote" },
                shown(file)
            )
        });
        if changed.is_empty() {
            say!("everything is up to date");
        } else if self.check {
            eprintln!("run the same command without --check to bring these up to date");
            return Ok(ExitCode::FAILURE);
        }
        Ok(ExitCode::SUCCESS)
    }

    fn generator(&self) -> Result<Generator> {
        let mut generator =
            Generator::new().odd(self.odd.clone().unwrap_or_else(|| workspace().join(ODD)));
        if let Some(language) = &self.doc_lang {
            generator = generator.doc_lang(language);
        }
        Ok(match &self.source {
            Some(source) => generator.source(source),
            None if self.odd.is_none() && self.doc_lang.is_none() => {
                generator.source(workspace().join(RELAX_NG))
            }
            None => generator.default_release(Pins::read()?.pinned()?),
        })
    }
}

fn shown(path: &Path) -> std::path::Display<'_> {
    path.strip_prefix(workspace()).unwrap_or(path).display()
}

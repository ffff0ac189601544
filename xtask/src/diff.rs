//! `cargo xtask diff`.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::Result;
use fs_gen::Generator;

#[derive(clap::Args)]
pub struct Options {
    /// A TEI checkout, a p5subset.xml, a .rng, a customization, or the version of a release on disk
    old: PathBuf,
    /// The same, for the schema to compare it with
    new: PathBuf,
}

impl Options {
    pub fn run(self) -> Result<ExitCode> {
        let changes = fs_gen::diff(&generator(&self.old), &generator(&self.new))?;
        for change in &changes {
            say!(
                "{}{change}",
                if change.is_breaking() {
                    "[breaking] "
                } else {
                    ""
                }
            );
        }
        let breaking = changes.iter().filter(|change| change.is_breaking()).count();
        match changes.len() {
            0 => say!("no changes in the module"),
            1 => say!("1 change, {breaking} breaking Rust users"),
            all => say!("{all} changes, {breaking} breaking Rust users"),
        }
        Ok(ExitCode::SUCCESS)
    }
}

fn generator(source: &Path) -> Generator {
    let release = source
        .to_str()
        .filter(|_| !source.exists())
        .and_then(fs_gen::find_release);
    Generator::new().source(release.as_deref().unwrap_or(source))
}

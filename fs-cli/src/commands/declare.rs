//! From a corpus to a declaration, and from a declaration to Rust.

use std::path::PathBuf;

use tei_fs::Value;
use tei_fs::system::Inference;

use crate::args::{Paths, Reading};
use crate::render::{visible_lines, visible_xml};
use crate::run::{Answer, Corpus, Output, Setting, Stop, declaration};

/// The type of untyped outermost structures, unless `--type` names one.
const UNTYPED: &str = "structure";

/// Write a feature system declaration that the files satisfy
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  teifs infer --type word corpus/ > tags.xml
  teifs check --type word --fsd tags.xml corpus/")]
pub struct Infer {
    #[command(flatten)]
    paths: Paths,
}

/// Write Rust types, with derives, for a feature system declaration
#[derive(clap::Args)]
#[command(after_help = "Example:\n  teifs generate tags.xml > src/tags.rs")]
pub struct Generate {
    /// The file that holds the declaration, or - for standard input
    #[arg(value_name = "FSD")]
    file: PathBuf,
}

impl Infer {
    pub fn run(&self, options: &Reading, output: &mut Output) -> Result<Answer, Stop> {
        let corpus = Corpus::new(&self.paths, options, output)?;
        let mut inference = Inference::new(options.default_type.as_deref().unwrap_or(UNTYPED));
        let mut has_untyped = false;
        corpus.run(
            output,
            |document, sink| sink.each(document.checked_values(), |sink, value| sink.give(value)),
            |value: Value| {
                has_untyped |= value.type_name().is_none();
                inference.add(&value);
            },
        )?;
        let system = inference.finish();
        if system.is_empty() && output.has_failed() {
            return Ok(Answer::No);
        }
        if system.is_empty() {
            return Err(Stop::Refused(
                "there is no `fs` to infer a declaration from".into(),
            ));
        }
        output.print(format!("{}\n", visible_xml(system.to_xml()?.trim_end())))?;
        if has_untyped && options.default_type.is_none() {
            output.tell(&format!("note: untyped structures are declared as `{UNTYPED}`; check them with `--type {UNTYPED}`"))?;
        }
        Ok(Answer::Yes)
    }
}

impl Generate {
    pub fn run(&self, options: &Reading, output: &mut Output) -> Result<Answer, Stop> {
        let document = Setting::new(options, output)?.open(&self.file, output)?;
        let rust = fs_gen::system::to_rust(declaration(&document)?)
            .map_err(|cause| Stop::at(document.name(), cause))?;
        output.print(&*visible_lines(&rust))?;
        Ok(Answer::Yes)
    }
}

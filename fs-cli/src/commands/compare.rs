use std::path::PathBuf;

use tei_fs::value::{Failure, Kind};
use tei_fs::{Document, FeatureSystem, Value};

use super::operand::{Operand, value_in};
use crate::args::Reading;
use crate::render::{Format, Listed};
use crate::run::{Answer, Output, Setting, Stop};

/// Print the value that says all that two values say, or where they clash
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  teifs unify '[subject: [number: #1], number: #1]' '[number: plural]'
  teifs unify --format json library.xml#Np '[case: ~genitive]'

Exit status: 0 if they unify, 1 if they do not, 2 if an operand could not be read.")]
pub struct Unify {
    #[command(flatten)]
    operands: Operands,
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

/// Tell whether B says at least what A says, or where it does not
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  teifs subsumes '[pos: noun]' library.xml#Np

Exit status: 0 for yes, 1 for no, 2 if an operand could not be read.")]
pub struct Subsumes {
    #[command(flatten)]
    operands: Operands,
    /// How to print the answer
    #[arg(long, value_enum, default_value_t)]
    format: Verdict,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Verdict {
    /// `yes`, or nothing
    #[default]
    Text,
    /// `{"subsumes":true}` or `{"subsumes":false}`
    Json,
}

#[derive(clap::Args)]
struct Operands {
    /// FILE#ID, a FILE with one structure, or a value in the notation
    #[arg(allow_hyphen_values = true, value_hint = clap::ValueHint::FilePath)]
    a: String,
    /// The same
    #[arg(allow_hyphen_values = true, value_hint = clap::ValueHint::FilePath)]
    b: String,
}

impl Unify {
    pub fn run(&self, options: &Reading, output: &mut Output) -> Result<Answer, Stop> {
        let Some(value) = self.operands.ask(options, output, FeatureSystem::unify)? else {
            return Ok(Answer::No);
        };
        let text = self.format.render(Listed::Result(&value))?;
        output.framed(self.format.frame(), |output| output.record(text))?;
        Ok(Answer::Yes)
    }
}

impl Subsumes {
    pub fn run(&self, options: &Reading, output: &mut Output) -> Result<Answer, Stop> {
        let holds = self
            .operands
            .ask(options, output, FeatureSystem::ensure_subsumes)?
            .is_some();
        match self.format {
            Verdict::Json => output.print(format!("{{\"subsumes\":{holds}}}\n"))?,
            Verdict::Text if holds => output.print("yes\n")?,
            Verdict::Text => {}
        }
        Ok(if holds { Answer::Yes } else { Answer::No })
    }
}

impl Operands {
    /// Puts a question to the two values, and explains a "no".
    fn ask<T>(
        &self,
        options: &Reading,
        output: &mut Output,
        question: impl FnOnce(&FeatureSystem, &Value, &Value) -> Result<T, Failure>,
    ) -> Result<Option<T>, Stop> {
        let operands = [Operand::parse(&self.a)?, Operand::parse(&self.b)?];
        let paths = operands.iter().filter_map(|operand| match operand {
            Operand::File(path, _) => Some(path.to_path_buf()),
            Operand::Notation(_) => None,
        });
        let mut paths: Vec<PathBuf> = paths.collect();
        paths.dedup();
        let setting = Setting::new(options, output)?;
        let documents = paths
            .iter()
            .map(|path| setting.open(path, output))
            .collect::<Result<Vec<_>, _>>()?;
        let value = |operand: &Operand<'_>| match operand {
            Operand::Notation(value) => Ok(value.clone()),
            Operand::File(path, id) => value_in(&documents[usize::from(*path != paths[0])], *id),
        };
        let (a, b) = (value(&operands[0])?, value(&operands[1])?);
        match question(&types(setting.system, &documents), &a, &b) {
            Ok(result) => Ok(Some(result)),
            Err(Failure::Clash(clash)) => {
                output.tell(&format!("no: {clash}"))?;
                for (text, value, other) in [(&self.a, &a, &b), (&self.b, &b, &a)] {
                    if value.kind() == Kind::Symbol(text) && other.kind() == Kind::Structure {
                        output.tell(&format!(
                            "note: there is no file `{text}`, so it was read as a symbol"
                        ))?;
                    }
                }
                Ok(None)
            }
            Err(failure) => Err(failure.into()),
        }
    }
}

/// The types of `--fsd` and of the files. The first declaration of a name wins.
fn types(given: Option<FeatureSystem>, documents: &[Document]) -> FeatureSystem {
    documents
        .iter()
        .map(Document::system)
        .fold(given.unwrap_or_default(), |known, more| {
            let new = more
                .types()
                .filter(|declared| known.get(&declared.name).is_none());
            FeatureSystem::new(known.types().chain(new).cloned())
        })
}

use fs_table::ReadOptions;
use fs_table::corpus::Totals;
use tei_fs::Severity;

use crate::error::{Answer, CommandError};
use crate::input;
use crate::options::Paths;
use crate::output::Output;
use crate::report::{Format, Report, counted};

/// Check files against the schema, their pointers and their declarations
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  teifs check corpus/
  teifs check --fsd tags.xml --type word --deny missing-file --format short corpus/

Exit status: 0 if there is no error, 1 if there is, 2 if a file could not be read.")]
pub struct Check {
    #[command(flatten)]
    paths: Paths,
    /// How to print the findings
    #[arg(long, value_enum, default_value_t)]
    pub format: Format,
}

impl Check {
    pub fn run(&self, options: &ReadOptions, output: &mut Output) -> Result<Answer, CommandError> {
        let corpus = input::corpus(&self.paths, options, output)?;
        let totals = corpus.check(output)?;

        if self.format == Format::Human && totals.files.read + totals.files.unreadable > 0 {
            output.print(summary(totals, output.report()))?;
        }
        Ok(output.report().answer())
    }
}

fn summary(totals: Totals, report: &Report) -> String {
    let files = totals.files;
    let mut text = report.by_code();

    text += &counted(
        files.read + files.unreadable + totals.included_files,
        "file",
    );
    if files.unreadable > 0 {
        text += &format!(" ({} unreadable)", files.unreadable);
    }
    text += &format!(", {}", counted(totals.structures, "structure"));
    if totals.unchecked > 0 {
        text += &format!(" ({} unchecked; see --fsd and --type)", totals.unchecked);
    }

    let errors = counted(report.total(Severity::Error), "error");
    let warnings = counted(report.total(Severity::Warning), "warning");
    format!("{text}: {errors}, {warnings}\n")
}

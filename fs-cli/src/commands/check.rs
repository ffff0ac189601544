use tei_fs::Severity;

use crate::args::{Paths, Reading};
use crate::report::{Format, counted};
use crate::run::{Answer, Corpus, Output, Stop};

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
    pub fn run(&self, options: &Reading, output: &mut Output) -> Result<Answer, Stop> {
        let corpus = Corpus::new(&self.paths, options, output)?;
        let (mut structures, mut unchecked) = (0, 0);
        corpus.run(
            output,
            |document, sink| sink.give(document.summary()),
            |summary| {
                structures += summary.structures;
                unchecked += summary.unchecked;
            },
        )?;
        let (read, unread) = corpus.files_read();
        if self.format == Format::Human && read + unread > 0 {
            let report = output.report();
            let remark = |number, text| match number {
                0 => String::new(),
                _ => format!(" ({number} {text})"),
            };
            let summary = format!(
                "{}{}{}, {}{}: {}, {}\n",
                report.by_code(),
                counted(read + unread, "file"),
                remark(unread, "unreadable"),
                counted(structures, "structure"),
                remark(unchecked, "unchecked; see --fsd and --type"),
                counted(report.total(Severity::Error), "error"),
                counted(report.total(Severity::Warning), "warning"),
            );
            output.print(summary)?;
        }
        Ok(output.report().answer())
    }
}

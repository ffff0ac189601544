use tei_fs::Document;
use tei_fs::value::Pattern;

use crate::args::{Paths, Reading};
use crate::render::{Format, Frame, Listed};
use crate::run::{Answer, Corpus, Output, Sink, Stop};

/// Find the structures, nested ones too, that a pattern subsumes
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  teifs query '[pos: noun, number: plural]' corpus/
  teifs query --count '[case: ~nominative, lemma: _]' corpus/

Exit status: 0 if some structure matches, 1 if none does, 2 if a file could not be read.")]
pub struct Query {
    /// A structure in the notation; a bare word matches a symbol, a string or text
    pattern: String,
    #[command(flatten)]
    paths: Paths,
    /// Print only the number of matches
    #[arg(long, short)]
    count: bool,
    /// First add what the declaration implies: defaults and constraints
    #[arg(long)]
    complete: bool,
    /// How to print the matches
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

impl Query {
    pub fn run(&self, options: &Reading, output: &mut Output) -> Result<Answer, Stop> {
        let pattern = self.pattern.parse()?;
        let corpus = Corpus::new(&self.paths, options, output)?;
        let frame = if self.count {
            Frame::default()
        } else {
            self.format.frame()
        };
        let mut total = 0;
        output.framed(frame, |output| {
            corpus.run(
                output,
                |document, sink| self.file(&pattern, document, sink),
                |matches| total += matches,
            )
        })?;
        if self.count {
            output.print(format!("{total}\n"))?;
        }
        if total == 0 && !self.pattern.contains('[') {
            output
                .tell("note: only a structure can match; name the feature, as in '[pos: noun]'")?;
        }
        Ok(if total > 0 { Answer::Yes } else { Answer::No })
    }

    fn file(
        &self,
        pattern: &Pattern,
        document: &Document,
        sink: &mut Sink<'_, usize>,
    ) -> Result<(), Stop> {
        let mut matches = 0;
        sink.each(document.entries(), |sink, entry| {
            let entry = if self.complete {
                document.complete(&entry)
            } else {
                entry
            };
            for structure in entry.structures() {
                let outcome = document.system().matches(pattern, structure.value());
                if outcome.map_err(|cause| Stop::at(structure.place(), cause))? {
                    matches += 1;
                    if !self.count {
                        sink.print(self.format.render(Listed::Entry(&structure))?)?;
                    }
                }
            }
            Ok(())
        })?;
        sink.give(matches)
    }
}

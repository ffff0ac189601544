use tei_fs::{Document, Entry};

use super::words::Words;
use crate::args::{Paths, Reading};
use crate::render::{Format, Listed, caption, html};
use crate::run::{Answer, Corpus, Output, Sink, Stop};

/// Show each outermost structure, with its pointers resolved
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  teifs show --id Np library.xml
  teifs show --complete --format html text.xml > text.html")]
pub struct Show {
    #[command(flatten)]
    paths: Paths,
    /// Show only the structure, feature or value with this xml:id
    #[arg(long)]
    id: Option<String>,
    /// Add what the declaration implies: defaults and constraints
    #[arg(long)]
    complete: bool,
    /// How to print the values
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

impl Show {
    pub fn run(&self, options: &Reading, output: &mut Output) -> Result<Answer, Stop> {
        let corpus = Corpus::new(&self.paths, options, output)?;
        let words = Words {
            pattern: None,
            complete: self.complete,
            default_type: options.default_type.as_deref(),
        };
        let mut found = false;
        output.framed(self.format.frame(), |output| {
            corpus.run(
                output,
                |document, sink| self.file(&words, document, sink),
                |()| found = true,
            )
        })?;
        match &self.id {
            Some(id) if !found && !output.has_failed() => Err(Stop::Refused(format!(
                "no structure, feature or value has the id `{id}`"
            ))),
            _ => Ok(Answer::Yes),
        }
    }

    /// Gives an item if it finds the id.
    fn file(
        &self,
        words: &Words<'_>,
        document: &Document,
        sink: &mut Sink<'_, ()>,
    ) -> Result<(), Stop> {
        let mut section = html::Section::new(document.name());
        if self.format == Format::Html && self.id.is_none() {
            sink.each(
                words.of(document),
                |sink, (annotation, value)| match annotation.text() {
                    "" => Ok(()),
                    text => sink.print(section.word(text, &value)),
                },
            )?;
        }
        let mut show = |sink: &mut Sink<'_, ()>, entry: Entry| {
            let entry = if self.complete {
                document.complete(&entry)
            } else {
                entry
            };
            sink.print(match self.format {
                Format::Html => section.structure(&caption(&entry), entry.name(), entry.value()),
                format => format.render(Listed::Entry(&entry))?,
            })
        };
        match &self.id {
            None => sink.each(document.entries(), show)?,
            Some(id) => {
                let found = document.get(id.strip_prefix('#').unwrap_or(id)).transpose();
                sink.each(found, |sink, entry| {
                    sink.give(()).and_then(|()| show(sink, entry))
                })?;
            }
        }
        sink.print(section.end())
    }
}

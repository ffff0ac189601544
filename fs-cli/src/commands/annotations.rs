use tei_fs::{Annotation, Document, Value};

use super::words::Words;
use crate::args::{Paths, Reading};
use crate::render::table::{Columns, Table, attributes};
use crate::render::{html, json};
use crate::run::{Answer, Corpus, Output, Sink, Stop};

/// List each piece of text with its analysis
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  teifs annotations --format csv corpus/ > words.csv
  teifs annotations --where '[pos: noun, number: plural]' corpus/")]
pub struct Annotations {
    #[command(flatten)]
    paths: Paths,
    /// Keep the analyses that match this pattern, or hold a structure that does
    #[arg(long = "where", value_name = "PATTERN")]
    pattern: Option<String>,
    /// First add what the declaration implies: defaults and constraints
    #[arg(long)]
    complete: bool,
    /// How to print the rows
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

#[derive(Clone, Copy, Default, PartialEq, clap::ValueEnum)]
enum Format {
    /// A table with tabs, and a column for each feature path
    #[default]
    Tsv,
    /// The same table with commas
    Csv,
    /// One object a line
    Json,
    /// One self-contained page
    Html,
}

impl Annotations {
    pub fn run(&self, options: &Reading, output: &mut Output) -> Result<Answer, Stop> {
        let words = Words {
            pattern: self.pattern.as_deref().map(str::parse).transpose()?,
            complete: self.complete,
            default_type: options.default_type.as_deref(),
        };
        let corpus = Corpus::new(&self.paths, options, output)?;
        let mut rows = 0;
        let count = |more| rows += more;
        match self.format {
            Format::Tsv | Format::Csv => {
                let delimiter = if self.format == Format::Tsv {
                    b'\t'
                } else {
                    b','
                };
                let table = Table {
                    columns: columns(&corpus, &words, output)?,
                    delimiter,
                };
                output.print(table.header())?;
                let row = |annotation: &Annotation, value: &Value| {
                    let changed =
                        || format!("{} changed while it was read", annotation.place().file());
                    table
                        .row(annotation, value)
                        .ok_or_else(|| Stop::Refused(changed()))
                };
                corpus.run_again(
                    output,
                    |document, sink| list(&words, document, sink, row),
                    count,
                )?;
            }
            Format::Json => corpus.run(
                output,
                |document, sink| list(&words, document, sink, object),
                count,
            )?,
            Format::Html => {
                output.print(html::START)?;
                corpus.run(
                    output,
                    |document, sink| section(&words, document, sink),
                    count,
                )?;
                output.print(html::END)?;
            }
        }
        match self.pattern {
            _ if rows > 0 || output.has_failed() => {}
            Some(_) => output.tell("note: no analysis matches the pattern")?,
            None => output.tell(
                "note: no text has an analysis; `teifs show` lists the structures themselves",
            )?,
        }
        Ok(Answer::Yes)
    }
}

/// A pass of its own finds the columns, so that no row has to wait in memory.
fn columns(corpus: &Corpus, words: &Words<'_>, output: &mut Output) -> Result<Columns, Stop> {
    let of_file = |document: &Document, sink: &mut Sink<'_, Columns>| {
        let mut columns = Columns::default();
        // The pass that prints the rows reports those that fail.
        words
            .of(document)
            .flatten()
            .for_each(|(annotation, value)| columns.add(&annotation, &value));
        sink.give(columns)
    };
    let mut columns = Columns::default();
    corpus.run(output, of_file, |later| columns.merge(later))?;
    Ok(columns)
}

/// Prints the rows of one file, and gives their number.
fn list(
    words: &Words<'_>,
    document: &Document,
    sink: &mut Sink<'_, usize>,
    mut render: impl FnMut(&Annotation, &Value) -> Result<String, Stop>,
) -> Result<(), Stop> {
    let mut rows = 0;
    sink.each(words.of(document), |sink, (annotation, value)| {
        rows += 1;
        sink.print(render(&annotation, &value)?)
    })?;
    sink.give(rows)
}

fn section(words: &Words<'_>, document: &Document, sink: &mut Sink<'_, usize>) -> Result<(), Stop> {
    let mut section = html::Section::new(document.name());
    list(words, document, sink, |annotation, value| {
        let text = Some(annotation.text()).filter(|text| !text.is_empty());
        Ok(section.word(
            text.or(annotation.id()).unwrap_or(annotation.element()),
            value,
        ))
    })?;
    sink.print(section.end())
}

fn object(annotation: &Annotation, value: &Value) -> Result<String, Stop> {
    let mut object = json::Object::at(&annotation.place());
    object
        .text("id", annotation.id())
        .text("element", annotation.element())
        .text("text", annotation.text())
        .text("pointer", annotation.pointer())
        .value("value", value);
    if attributes(annotation).next().is_some() {
        object.object("attributes", |inner| {
            attributes(annotation).for_each(|(name, text)| _ = inner.text(name, text))
        });
    }
    Ok(object.into_line())
}

use std::collections::HashSet;

use tei_fs::value::{Kind, Pattern};
use tei_fs::{Annotation, Document, Error, FeatureSystem, Value};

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
    /// How to print the rows
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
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

/// The annotations that were asked for.
struct Selection {
    corpus: Corpus,
    pattern: Option<Pattern>,
}

impl Annotations {
    pub fn run(&self, options: &Reading, output: &mut Output) -> Result<Answer, Stop> {
        let pattern = self.pattern.as_deref().map(str::parse).transpose()?;
        let selection = Selection {
            corpus: Corpus::new(&self.paths, options, output)?,
            pattern,
        };
        match self.format {
            Format::Tsv => selection.table(b'\t', output)?,
            Format::Csv => selection.table(b',', output)?,
            Format::Json => selection.lines(output, |annotation| Ok(object(annotation)))?,
            Format::Html => selection.page(output)?,
        }
        Ok(Answer::Yes)
    }
}

impl Selection {
    /// Finds the columns in a first pass, so that no row has to wait in memory.
    fn table(&self, delimiter: u8, output: &mut Output) -> Result<(), Stop> {
        let columns_of = |document: &Document| {
            let mut columns = Columns::default();
            self.of(document)
                .flatten()
                .for_each(|annotation| columns.add(&annotation));
            columns
        };
        let mut columns = Columns::default();
        self.corpus
            .survey(output, columns_of, |later| columns.merge(later))?;
        let table = Table { columns, delimiter };
        output.print(table.header())?;
        self.lines(output, |annotation| {
            let changed = || {
                Stop::Refused(format!(
                    "{} changed while it was being read",
                    annotation.place().file()
                ))
            };
            table.row(annotation).ok_or_else(changed)
        })
    }

    fn lines(
        &self,
        output: &mut Output,
        line: impl Fn(&Annotation) -> Result<String, Stop> + Sync,
    ) -> Result<(), Stop> {
        self.run(output, |document, sink| self.each(document, sink, &line))
    }

    fn page(&self, output: &mut Output) -> Result<(), Stop> {
        output.print(html::START)?;
        self.run(output, |document, sink| {
            let mut section = html::Section::new(document.name());
            self.each(document, sink, |annotation| {
                let text = Some(annotation.text()).filter(|text| !text.is_empty());
                Ok(section.word(
                    text.or(annotation.id()).unwrap_or(annotation.element()),
                    annotation.value(),
                ))
            })?;
            sink.print(section.end())
        })?;
        output.print(html::END)
    }

    fn run(
        &self,
        output: &mut Output,
        work: impl Fn(&Document, &mut Sink<'_, usize>) -> Result<(), Stop> + Sync,
    ) -> Result<(), Stop> {
        let mut total = 0;
        self.corpus.run(output, work, |count| total += count)?;
        match &self.pattern {
            _ if total > 0 || output.has_failed() => Ok(()),
            Some(_) => output.tell("note: no analysis matches the pattern"),
            None => output.tell(
                "note: no text has an analysis; `teifs show` lists the structures themselves",
            ),
        }
    }

    fn each(
        &self,
        document: &Document,
        sink: &mut Sink<'_, usize>,
        mut render: impl FnMut(&Annotation) -> Result<String, Stop>,
    ) -> Result<(), Stop> {
        let mut count = 0;
        sink.each(self.of(document), |sink, annotation| {
            count += 1;
            sink.print(render(&annotation)?)
        })?;
        sink.give(count)
    }

    fn of(&self, document: &Document) -> impl Iterator<Item = Result<Annotation, Error>> {
        let keep = |annotation: Annotation| match &self.pattern {
            Some(pattern) if !occurs(pattern, annotation.value(), document.system())? => Ok(None),
            _ => Ok(Some(annotation)),
        };
        document
            .annotations()
            .filter_map(move |annotation| annotation.and_then(keep).transpose())
    }
}

/// Whether the pattern matches the value, or a structure in it that is not negated.
fn occurs(pattern: &Pattern, value: &Value, system: &FeatureSystem) -> Result<bool, Error> {
    let (mut open, mut seen) = (vec![value.clone()], HashSet::new());
    let mut is_root = true;
    while let Some(part) = open.pop() {
        if part
            .identity()
            .is_some_and(|identity| !seen.insert(identity))
        {
            continue;
        }
        if (is_root || part.kind() == Kind::Structure) && system.matches(pattern, &part)? {
            return Ok(true);
        }
        is_root = false;
        match part.kind() {
            Kind::Structure => open.extend(part.features().map(|(_, value)| value)),
            Kind::Negation => {}
            _ => open.extend(part.members()),
        }
    }
    Ok(false)
}

fn object(annotation: &Annotation) -> String {
    let mut object = json::Object::at(&annotation.place());
    object
        .text("id", annotation.id())
        .text("element", annotation.element())
        .text("text", annotation.text())
        .text("pointer", annotation.pointer())
        .value("value", annotation.value());
    if attributes(annotation).next().is_some() {
        object.object("attributes", |inner| {
            attributes(annotation).for_each(|(name, text)| _ = inner.text(name, text))
        });
    }
    object.into_line()
}

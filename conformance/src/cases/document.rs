//! Running a case about a document.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use tei_fs::system::Inference;
use tei_fs::{Code, Diagnostic, Document, Error, Place, Reader, Value};

use super::format::{Annotation, Expected, Source};
use crate::check::{all, same, same_items};
use crate::survival;
use crate::values::{findings, value, values_of};

/// Small enough to cut every case into many windows.
const SMALL_WINDOW: usize = 48;

pub(super) struct Case {
    folder: PathBuf,
    input: String,
    expected: Expected,
}

impl Case {
    pub(super) fn load(path: &Path) -> Result<Self> {
        let expected: Expected = super::read_toml(path)?;
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        let input = expected
            .input
            .clone()
            .unwrap_or_else(|| format!("{stem}.xml"));
        Ok(Self {
            folder: path.parent().context("a case has a folder")?.to_owned(),
            input,
            expected,
        })
    }

    pub(super) fn input(&self) -> PathBuf {
        self.folder.join(&self.input)
    }

    /// The codes that the case expects.
    pub(super) fn codes(&self) -> impl Iterator<Item = Code> {
        let findings = self.expected.findings.iter().chain(&self.expected.refused);
        findings.filter_map(|finding| Code::from_name(finding.rsplit(' ').next()?))
    }

    pub(super) fn run(&self) -> Result<()> {
        self.check().with_context(|| self.expected.about.clone())
    }

    fn check(&self) -> Result<()> {
        let reader = self.expected.options.reader(&self.folder)?;
        let document = match (self.read(&reader)?, &self.expected.refused) {
            (Err(error), Some(expected)) => {
                let finding = error
                    .to_diagnostic()
                    .with_context(|| format!("{error} has no place"))?;
                same("refusal", &self.verdict(&finding), expected)
                    .with_context(|| error.to_string())?;
                return self.wording(&[finding]);
            }
            (Ok(_), Some(expected)) => {
                anyhow::bail!("the file was read, and not refused with {expected}")
            }
            (outcome, None) => outcome?,
        };
        self.verdicts(&document)?;
        let windowed = self.read(&reader.window_size(SMALL_WINDOW))??;
        all([
            self.verdicts(&windowed).context("in small windows"),
            self.wording(document.diagnostics()),
            self.survives(&document),
            self.listing(),
            self.fits_its_inference(&document),
        ])
    }

    fn read(&self, reader: &Reader) -> Result<Result<Document, Error>> {
        Ok(match self.expected.options.from {
            Source::File => reader.check(self.input()),
            Source::Stream => reader.read("-", fs::File::open(self.input())?),
            Source::Text => reader.parse(&fs::read_to_string(self.input())?),
        })
    }

    fn verdicts(&self, document: &Document) -> Result<()> {
        let expected = &self.expected;
        let mut results = vec![self.findings(document)];
        if let Some(notations) = &expected.values {
            results.push(same_values("values", &values_of(document)?, notations));
        }
        if let Some(notations) = &expected.completed {
            let complete = |entry| Ok(document.complete(&entry?).value().clone());
            let completed = document
                .entries()
                .map(complete)
                .collect::<Result<Vec<_>, Error>>()?;
            results.push(same_values("completed", &completed, notations));
        }
        for (id, notation) in &expected.ids {
            let found = document.get(id)?.map(|entry| entry.value().clone());
            results.push(same(&format!("#{id}"), &found, &Some(value(notation)?)));
        }
        results.extend(
            expected
                .unchecked
                .map(|count| same("unchecked", &document.summary().unchecked, &count)),
        );
        results.extend(
            expected
                .annotations
                .as_deref()
                .map(|expected| annotations(document, expected)),
        );
        all(results)
    }

    fn findings(&self, document: &Document) -> Result<()> {
        let diagnostics = document.diagnostics();
        let mut found: Vec<_> = diagnostics.iter().map(|it| self.verdict(it)).collect();
        let mut expected = self.expected.findings.clone();
        found.sort();
        expected.sort();
        let in_full = || {
            diagnostics
                .iter()
                .map(|it| format!("\n  {it}"))
                .collect::<String>()
        };
        same("findings", &found, &expected)
            .map_err(|error| anyhow::anyhow!("{error}{}", in_full()))?;
        let Some(expected) = &self.expected.related else {
            return Ok(());
        };
        let related = diagnostics.iter().filter_map(Diagnostic::related);
        same(
            "related places",
            &related.map(|place| self.place(place)).collect(),
            expected,
        )
    }

    fn verdict(&self, finding: &Diagnostic) -> String {
        format!("{} {}", self.place(finding.place()), finding.code())
    }

    fn place(&self, place: &Place) -> String {
        let file = Path::new(place.file());
        if self.expected.options.from != Source::File || file.ends_with(&self.input) {
            return place.line().to_string();
        }
        format!(
            "{}:{}",
            file.file_name().unwrap_or_default().to_string_lossy(),
            place.line()
        )
    }

    fn wording(&self, findings: &[Diagnostic]) -> Result<()> {
        all(self.expected.wording.iter().flat_map(|(code, words)| {
            let messages: Vec<_> = findings
                .iter()
                .filter(|it| it.code().name() == code)
                .map(Diagnostic::message)
                .collect();
            words.iter().map(move |word| {
                ensure!(
                    messages.iter().any(|it| it.contains(word)),
                    "{code} does not say {word:?}: {messages:?}"
                );
                Ok(())
            })
        }))
    }

    fn listing(&self) -> Result<()> {
        let Some(expected) = &self.expected.listed else {
            return Ok(());
        };
        let found = Reader::new()
            .files([&self.folder])
            .into_iter()
            .collect::<Result<Vec<_>, _>>()?;
        same(
            "files",
            &found,
            &expected.iter().map(|name| self.folder.join(name)).collect(),
        )
    }

    /// The declaration that is inferred from the file, once written and read again, admits it.
    fn fits_its_inference(&self, document: &Document) -> Result<()> {
        let untyped = self.expected.options.r#type.as_deref().unwrap_or("untyped");
        let mut inference = Inference::new(untyped);
        for value in document.checked_values() {
            inference.add(&value?);
        }
        let inferred = inference.finish();
        if inferred.is_empty() {
            return Ok(());
        }
        let xml = inferred.to_xml()?;
        let system = Document::parse(&xml)?.system().clone();
        let is_fault = |code| {
            matches!(
                code,
                Code::UndeclaredType
                    | Code::UndeclaredFeature
                    | Code::OutOfRange
                    | Code::MissingFeature
            )
        };
        let reader = self.expected.options.reader_without_fsd(&self.folder);
        let again = self.read(&reader.declaration(system).default_type(untyped))??;
        // The file's own declarations are still there, and may have faults of their own.
        let is_new = |fault: &String| {
            document
                .diagnostics()
                .iter()
                .all(|it| it.to_string() != *fault)
        };
        let faults: Vec<_> = findings(&again, is_fault)
            .into_iter()
            .filter(is_new)
            .collect();
        match &self.expected.beyond_inference {
            None => ensure!(
                faults.is_empty(),
                "the inferred declaration rejects the file: {faults:?}"
            ),
            Some(reason) => ensure!(!faults.is_empty(), "this no longer holds: {reason}"),
        }
        Ok(())
    }

    fn survives(&self, document: &Document) -> Result<()> {
        survival::file(&self.input(), document)?;
        survival::of_values(document)?;
        survival::replacement(&self.input(), document)?;
        survival::pieces(document, &self.expected.kept)?;
        let copy = survival::copy_of(&self.folder)?;
        let reader = || self.expected.options.reader(copy.path());
        survival::edits(&copy.path().join(&self.input), &reader()?, reader)
    }
}

fn same_values(what: &str, found: &[Value], notations: &[String]) -> Result<()> {
    same_items(
        what,
        found,
        &notations
            .iter()
            .map(|notation| value(notation))
            .collect::<Result<Vec<_>>>()?,
    )
}

fn annotations(document: &Document, expected: &[Annotation]) -> Result<()> {
    let found = document.annotations().collect::<Result<Vec<_>, _>>()?;
    let hosts: Vec<_> = found
        .iter()
        .map(|it| (it.element(), it.id(), it.text(), it.pointer()))
        .collect();
    let expected_hosts = expected.iter().map(|it| {
        (
            &*it.element,
            it.id.as_deref(),
            &*it.text,
            it.pointer.as_deref(),
        )
    });
    same("annotations", &hosts, &expected_hosts.collect())?;
    all(found.iter().zip(expected).map(|(found, expected)| {
        for (name, value) in &expected.attributes {
            ensure!(
                found.attributes().any(|it| it == (name, value)),
                "{:?} lacks {name}={value:?}",
                found.text()
            );
        }
        same(
            &format!("analysis of {:?}", found.text()),
            found.value(),
            &value(&expected.value)?,
        )
    }))
}

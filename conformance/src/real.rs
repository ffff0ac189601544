//! Files from published corpora.

use std::collections::{BTreeSet, HashSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result, ensure};
use tei_fs::elements::NodeRef;
use tei_fs::{Code, Document, Reader, Severity};

use crate::check::{Check, all, same, same_items};
use crate::oracle::{self, Reading};
use crate::outside::{self, Row};
use crate::survival;
use crate::values::{findings, unresolved, value, values_of, visit_elements};

/// The corpus whose `feats` are bare ids, and the file that has them.
const BARE_IDS: (&str, &str) = ("aed-egyptian", "morphologicalFeatures.xml");
const MALFORMED_LINE: usize = 109;

/// Files that share by `coref`, or that point to other files nearly everywhere.
const BEYOND_THE_ORACLE: [&str; 2] = ["frenchtag1.xml", "pst20_00120445/ann_mentions.xml"];

/// Every error that a corpus's known habits cause, and the warnings that they must.
const HABITS: [(&str, &[Code]); 11] = {
    use Code::*;
    [
        (
            "aed-egyptian",
            &[MalformedXml, FeatureClash, DanglingPointer],
        ),
        ("catma", &[MissingElement, UndeclaredFeature]),
        (
            "heureclea",
            &[OutOfRange, RangeIsCollection, ContradictoryDeclaration],
        ),
        ("iso-maf-standoff", &[]),
        ("jos", &[]),
        ("korap", &[RepeatedFeature]),
        ("multext-east", &[]),
        (
            "nkjp-liner2",
            &[
                SeveralValues,
                WrongTarget,
                DanglingPointer,
                InvalidAttribute,
                MissingFile,
            ],
        ),
        ("non-tei-dialects", &[LegacyMarkup]),
        ("open-cbgm", &[]),
        ("parczech", &[DanglingPointer]),
    ]
};

fn library_for(corpus: &Path) -> Option<PathBuf> {
    corpus
        .ends_with(BARE_IDS.0)
        .then(|| corpus.join(BARE_IDS.1))
}

fn reader_for(corpus: &Path) -> Reader {
    library_for(corpus)
        .into_iter()
        .fold(Reader::new(), Reader::library)
}

struct File {
    /// The folder of its corpus.
    corpus: PathBuf,
    /// Its path from there.
    name: String,
    expected: Row,
}

impl File {
    fn path(&self) -> PathBuf {
        self.corpus.join(&self.name)
    }

    fn reader(&self) -> Reader {
        reader_for(&self.corpus)
    }

    fn open(&self) -> Result<Document> {
        Ok(self.reader().open(self.path())?)
    }
}

type Stage = fn(&File) -> Result<()>;

pub(crate) fn checks() -> Vec<Check> {
    match outside::data("real").zip(outside::data("expected/real.tsv")) {
        None => vec![Check::needs(
            "real",
            "the corpus files in ../shared/real, and ../shared/expected",
        )],
        Some((folder, table)) => {
            list(&folder, &table).unwrap_or_else(|cause| vec![Check::broken("real", &cause)])
        }
    }
}

fn list(folder: &Path, table: &Path) -> Result<Vec<Check>> {
    let mut checks = Vec::new();
    let rows = outside::table(table)?;
    let mut paths: BTreeSet<_> = outside::files_in(folder)?
        .into_iter()
        .map(|(name, _)| name)
        .collect();
    paths.retain(|path| path.ends_with(".xml") || path.ends_with(".xml.gz"));
    paths.extend(rows.iter().map(|row| row.text("file").to_owned()));
    for path in paths {
        let expected = rows
            .iter()
            .find(|row| row.text("file") == path)
            .cloned()
            .unwrap_or_default();
        let (corpus, name) = path
            .split_once('/')
            .context("a file is in its corpus's folder")?;
        let stages: &[(&str, Stage)] = match expected.text("fs") {
            "" => &[("no_structures", no_structures)],
            "malformed" => &[("malformed", malformed)],
            _ => &[
                ("counts", counts),
                ("values", values),
                ("round_trip", round_trip),
                ("edits", edits),
            ],
        };
        let file = Arc::new(File {
            corpus: folder.join(corpus),
            name: name.to_owned(),
            expected,
        });
        for &(name, stage) in stages {
            let file = Arc::clone(&file);
            checks.push(Check::new(format!("real::{path}::{name}"), move || {
                stage(&file)
            }));
        }
    }
    let (multext, parczech) = (
        folder.join("multext-east/tables"),
        folder.join("parczech/pdt-fslib.xml"),
    );
    checks.push(Check::new(
        "real::multext-east::equals_its_expansion",
        move || equals_its_expansion(&multext),
    ));
    checks.push(Check::new("real::parczech::dangling_feats", move || {
        dangling_feats(&parczech)
    }));
    for (name, expected) in HABITS {
        let corpus = folder.join(name);
        checks.push(Check::new(format!("real::{name}::habits"), move || {
            habits(&corpus, expected)
        }));
    }
    Ok(checks)
}

/// A file that the table leaves out has no feature structures, and the reader says so.
fn no_structures(file: &File) -> Result<()> {
    let document = file.open()?;
    same("elements", &document.elements().count(), &0)?;
    ensure!(
        !findings(&document, |code| code == Code::NoFeatureStructures).is_empty(),
        "there is no note"
    );
    survival::file(&file.path(), &document)
}

fn counts(file: &File) -> Result<()> {
    // As text, so that what the file includes is not counted with it.
    let document = Document::parse(&oracle::decode(&oracle::unpack(&file.path())?)?)?;
    let (mut fs, mut f, mut several, mut repeated) = (0, 0, 0, 0);
    visit_elements(&document, |node| {
        let children: Vec<NodeRef<'_>> = node
            .children()
            .filter(|child| child.name().is_some())
            .collect();
        match node.name() {
            Some("fs") => {
                let names: Vec<_> = children
                    .iter()
                    .filter_map(|child| child.attribute("name"))
                    .collect();
                fs += 1;
                repeated += usize::from(names.iter().collect::<HashSet<_>>().len() < names.len());
            }
            Some("f") => {
                f += 1;
                several += usize::from(children.len() > 1);
            }
            _ => {}
        }
    });
    let opened = file.reader().check(file.path())?;
    let reported = |code| {
        let findings = opened
            .diagnostics()
            .iter()
            .filter(|it| it.code() == code && it.place().file() == opened.name());
        findings.count()
    };
    let mut outermost = 0;
    for entry in opened.entries() {
        let entry = entry?;
        outermost += usize::from(entry.name().is_none() && entry.place().file() == opened.name());
    }
    ensure!(
        reported(Code::RepeatedFeature) >= repeated,
        "a repeated feature goes unreported"
    );
    same(
        "reports of several values",
        &reported(Code::SeveralValues),
        &several,
    )?;
    let found = [
        ("fs", fs),
        ("outermost_fs", outermost),
        ("f", f),
        ("f_with_several_values", several),
        ("fs_with_repeated_feature", repeated),
    ];
    all(found.map(|(column, count)| same(column, &count, &file.expected.count(column)?)))
}

/// Each value that the oracle can read is the one that it reads.
fn values(file: &File) -> Result<()> {
    let paths = std::iter::once(file.path()).chain(library_for(&file.corpus));
    let texts = paths
        .map(|path| oracle::decode(&oracle::unpack(&path)?))
        .collect::<Result<Vec<_>>>()?;
    let trees = texts
        .iter()
        .map(|text| oracle::parse(text))
        .collect::<Result<Vec<_>>>()?;
    let mut reading = Reading::among(
        &trees
            .iter()
            .map(roxmltree::Document::root)
            .collect::<Vec<_>>(),
    );
    let (found, entries) = (values_of(&file.open()?)?, oracle::entries(trees[0].root()));
    same("number of entries", &found.len(), &entries.len())?;
    let mut results = Vec::new();
    for (found, node) in found.iter().zip(entries) {
        if let Some(notation) = reading.entry(node) {
            let line = || format!("line {}", oracle::line(node));
            results.push(same("value", found, &value(&notation)?).with_context(line));
        }
    }
    let is_beyond_oracle = BEYOND_THE_ORACLE
        .iter()
        .any(|name| file.name.ends_with(name));
    let (compared, count) = (results.len(), found.len());
    ensure!(
        is_beyond_oracle || compared * 2 >= count,
        "the oracle reads only {compared} of {count} entries"
    );
    all(results)
}

/// The habits of a corpus give their findings, and a clean corpus gives no error.
fn habits(corpus: &Path, expected: &[Code]) -> Result<()> {
    let (reader, mut found) = (reader_for(corpus), BTreeSet::new());
    for path in reader.files([corpus]) {
        match reader.check(path?) {
            Ok(document) => found.extend(document.diagnostics().iter().map(|it| it.code())),
            Err(error) => found.extend([error.code()]),
        }
    }
    found.retain(|code| code.severity() == Severity::Error || expected.contains(code));
    same(
        "errors and expected warnings",
        &found,
        &expected.iter().copied().collect(),
    )
}

fn round_trip(file: &File) -> Result<()> {
    let document = file.open()?;
    survival::file(&file.path(), &document)?;
    survival::of_values(&document)
}

fn edits(file: &File) -> Result<()> {
    let copy = survival::copy_of(&file.corpus)?;
    survival::edits(&copy.path().join(&file.name), &file.reader(), || {
        Ok(file.reader())
    })
}

/// The file is refused at its line, and the rest of its folder is still read.
fn malformed(file: &File) -> Result<()> {
    let (reader, mut refused, mut read) = (file.reader(), Vec::new(), 0);
    for path in reader.files([&file.corpus]) {
        let path = path?;
        match reader.check(&path) {
            Ok(_) => read += 1,
            Err(error) => {
                refused.push((path, error.code(), error.place().map(|place| place.line())))
            }
        }
    }
    same(
        "refused files",
        &refused,
        &vec![(file.path(), Code::MalformedXml, Some(MALFORMED_LINE))],
    )?;
    same("files read", &read, &2)
}

fn equals_its_expansion(folder: &Path) -> Result<()> {
    let read = |name| values_of(&Document::open(folder.join(name))?);
    let (with_pointers, expanded) = (read("msd-fslib-en.xml")?, read("msd-fslib2-en.xml")?);
    same("number of structures", &with_pointers.len(), &136)?;
    same_items("structures", &with_pointers, &expanded)
}

fn dangling_feats(path: &Path) -> Result<()> {
    let document = Document::open(path)?;
    let reported = findings(&document, |code| code == Code::DanglingPointer).len();
    let kept = values_of(&document)?.iter().flat_map(unresolved).count();
    same("pointers reported and kept", &(reported, kept), &(12, 12))
}

//! What the `.toml` file of a document's case may say.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::Result;
use serde::Deserialize;
use tei_fs::{Dialect, Document, Reader};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Expected {
    pub about: String,
    /// The file to read, if it is not the case's name with `.xml`.
    pub input: Option<String>,
    #[serde(default)]
    pub options: Options,
    /// The error that keeps the file from being read, as a finding.
    pub refused: Option<String>,
    /// Every finding, as `LINE CODE` or `FILE:LINE CODE`.
    #[serde(default)]
    pub findings: Vec<String>,
    /// The places, as `LINE` or `FILE:LINE`, that the findings refer to beside their own.
    pub related: Option<Vec<String>>,
    /// Each entry. An `f` is given as a structure with that one feature.
    pub values: Option<Vec<String>>,
    /// Each entry once it is completed.
    pub completed: Option<Vec<String>>,
    /// The values of elements, by id.
    #[serde(default)]
    pub ids: BTreeMap<String, String>,
    /// How many structures no declaration was applied to.
    pub unchecked: Option<usize>,
    pub annotations: Option<Vec<Annotation>>,
    /// Pieces of the file that no edit may lose.
    #[serde(default)]
    pub kept: Vec<String>,
    /// The files that the case's folder stands for.
    pub listed: Option<Vec<PathBuf>>,
    /// Why the declaration that is inferred from the file rejects it, as it then must.
    pub beyond_inference: Option<String>,
    /// By code, words that its messages must hold. They are no part of the verdict.
    #[serde(default)]
    pub wording: BTreeMap<String, Vec<String>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Annotation {
    pub element: String,
    pub id: Option<String>,
    pub text: String,
    pub pointer: Option<String>,
    pub value: String,
    /// Some of the element's attributes.
    #[serde(default)]
    pub attributes: BTreeMap<String, String>,
}

/// The reader's options, named as the command names them. Paths are from the case's folder.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub(super) struct Options {
    fsd: Option<String>,
    pub r#type: Option<String>,
    library: Vec<String>,
    map: BTreeMap<String, String>,
    root: Option<String>,
    pub dialect: Option<DialectName>,
    optional_defaults: Option<bool>,
    pub from: Source,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum DialectName {
    P5,
    Draft,
}

/// How the input reaches the reader.
#[derive(Clone, Copy, Default, Deserialize, PartialEq)]
#[serde(rename_all = "lowercase")]
pub(super) enum Source {
    #[default]
    File,
    Stream,
    Text,
}

impl Options {
    pub(super) fn reader(&self, folder: &Path) -> Result<Reader> {
        let reader = self.reader_without_fsd(folder);
        Ok(match &self.fsd {
            Some(name) => reader.declaration(Document::open(folder.join(name))?.system().clone()),
            None => reader,
        })
    }

    pub(super) fn reader_without_fsd(&self, folder: &Path) -> Reader {
        let mut reader = Reader::new().optional_defaults(self.optional_defaults.unwrap_or(true));
        if let Some(name) = &self.r#type {
            reader = reader.default_type(name);
        }
        if let Some(name) = &self.root {
            reader = reader.root(folder.join(name));
        }
        if let Some(dialect) = self.dialect {
            reader = reader.dialect(match dialect {
                DialectName::P5 => Dialect::P5,
                DialectName::Draft => Dialect::Draft,
            });
        }
        let reader = self
            .library
            .iter()
            .fold(reader, |reader, name| reader.library(folder.join(name)));
        self.map.iter().fold(reader, |reader, (prefix, name)| {
            reader.map(prefix, folder.join(name))
        })
    }
}

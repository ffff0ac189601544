//! The reader that the common options ask for.

use std::io;
use std::path::Path;

use tei_fs::{Document, Error, FeatureSystem, Reader, Severity};

use super::{Output, Stop};
use crate::args::{Dialect, Reading};

pub struct Setting {
    pub reader: Reader,
    /// The declaration of `--fsd`.
    pub system: Option<FeatureSystem>,
}

impl Setting {
    /// Also reports the findings of `--fsd`.
    pub fn new(options: &Reading, output: &mut Output) -> Result<Self, Stop> {
        let mut reader = Reader::new().optional_defaults(!options.no_optional_defaults);
        if let Some(root) = &options.root {
            if !root.is_dir() {
                return Err(Stop::Refused(format!(
                    "--root {}: there is no such folder",
                    root.display()
                )));
            }
            reader = reader.root(root);
        }
        reader = match options.dialect {
            Some(Dialect::P5) => reader.dialect(tei_fs::Dialect::P5),
            Some(Dialect::Draft) => reader.dialect(tei_fs::Dialect::Draft),
            None => reader,
        };
        for (prefix, folder) in &options.map {
            reader = reader.map(prefix, folder);
        }
        for library in &options.library {
            reader.open(library)?;
            reader = reader.library(library);
        }
        let mut system = None;
        if let Some(path) = &options.fsd {
            let document = reader.check(path)?;
            let findings = document.diagnostics().iter();
            findings
                .filter(|finding| finding.severity() > Severity::Note)
                .try_for_each(|finding| output.finding(finding))?;
            let declared = declaration(&document)?;
            reader = reader.declaration(declared.clone());
            system = Some(declared.clone());
        }
        if let Some(name) = &options.default_type {
            reader = reader.default_type(name);
        }
        Ok(Self { reader, system })
    }

    /// Reads a file, or standard input for `-`, with its findings.
    pub fn read(&self, path: &Path) -> Result<Document, Error> {
        if is_stdin(path) {
            self.reader.read("<stdin>", io::stdin().lock())
        } else {
            self.reader.check(path)
        }
    }

    /// Reads the one file of a command and reports its findings.
    pub fn open(&self, path: &Path, output: &mut Output) -> Result<Document, Stop> {
        output.console.start_progress(1);
        let document = self.read(path)?;
        document
            .diagnostics()
            .iter()
            .try_for_each(|finding| output.finding(finding))?;
        Ok(document)
    }
}

pub(super) fn is_stdin(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// The types that a file declares, of which there must be some.
pub fn declaration(document: &Document) -> Result<&FeatureSystem, Stop> {
    let reason = || {
        Stop::Refused(format!(
            "{} declares no type: it holds no `fsDecl`",
            document.name()
        ))
    };
    Some(document.system())
        .filter(|system| !system.is_empty())
        .ok_or_else(reason)
}

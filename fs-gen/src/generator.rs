//! The way in: one function for the plain case, and a builder for the rest.

use std::path::{Path, PathBuf};

use crate::compile::compile;
use crate::error::{Error, Result};
use crate::model::Module;
use crate::output::Output;
use crate::shapes::Shapes;
use crate::xml::{Loader, parse_text};
use crate::{emit, rng};

/// From a build script, writes the Rust for a schema to `$OUT_DIR/elements`.
///
/// `schema` is a RELAX NG file, a TEI source or an ODD customization. A customization is applied to the source that
/// its `schemaSpec` names, or else to the newest release in `$TEI_SOURCES`.
///
/// ```no_run
/// fs_gen::generate("schema/lexicon.rng")?;
/// # Ok::<(), fs_gen::Error>(())
/// ```
///
/// # Errors
///
/// As [`Generator::build`].
pub fn generate(schema: impl AsRef<Path>) -> Result<(), Error> {
    Generator::new().source(schema).build()
}

/// What to generate from, and how.
///
/// ```no_run
/// fs_gen::Generator::new()
///     .source("vendor/p5subset.xml")
///     .odd("schema/lexicon.odd")
///     .doc_lang("de")
///     .build()?;
/// # Ok::<(), fs_gen::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Generator {
    pub(crate) source: Option<PathBuf>,
    pub(crate) odd: Option<PathBuf>,
    pub(crate) doc_lang: Option<String>,
    pub(crate) default_release: Option<String>,
    out_dir: Option<PathBuf>,
}

impl Generator {
    /// A generator that still needs a source or a customization.
    pub fn new() -> Self {
        Self::default()
    }

    /// A checkout of TEI of any release, a `p5subset.xml`, or a RELAX NG file.
    pub fn source(mut self, path: impl AsRef<Path>) -> Self {
        self.source = Some(path.as_ref().to_owned());
        self
    }

    /// The customization to apply to the source. Without one, all of TEI's modules are selected.
    pub fn odd(mut self, path: impl AsRef<Path>) -> Self {
        self.odd = Some(path.as_ref().to_owned());
        self
    }

    /// Takes doc comments from the source's descriptions in this language, and in English where it has none.
    pub fn doc_lang(mut self, language: impl Into<String>) -> Self {
        self.doc_lang = Some(language.into());
        self
    }

    /// The release to use, in place of the newest, for a customization that names no source.
    #[doc(hidden)]
    pub fn default_release(mut self, version: String) -> Self {
        self.default_release = Some(version);
        self
    }

    /// Where [`Generator::build`] writes, in place of `$OUT_DIR/elements`.
    pub fn out_dir(mut self, path: impl AsRef<Path>) -> Self {
        self.out_dir = Some(path.as_ref().to_owned());
        self
    }

    /// From a build script: writes the files that changed, and tells cargo the warnings and when to run again.
    ///
    /// # Errors
    ///
    /// As [`Generator::run`], or if the files cannot be written. The old files are then left whole.
    pub fn build(&self) -> Result<(), Error> {
        let from_cargo =
            || std::env::var_os("OUT_DIR").map(|folder| Path::new(&folder).join("elements"));
        let folder = self.out_dir.clone().or_else(from_cargo);
        let folder = folder.ok_or_else(|| {
            Error::new("OUT_DIR is not set: outside a build script, give an `out_dir`")
        })?;
        let output = self.run()?;
        output.write(&folder, folder.join("iso-fs.rng"))?;
        println!("cargo::rerun-if-env-changed=TEI_SOURCES");
        output
            .inputs()
            .for_each(|input| println!("cargo::rerun-if-changed={}", input.display()));
        output
            .warnings()
            .for_each(|warning| println!("cargo::warning={}", warning.replace('\n', " ")));
        Ok(())
    }

    /// Generates the code, and writes nothing.
    ///
    /// # Errors
    ///
    /// If a file cannot be read, or the schema is broken or uses what is not supported.
    pub fn run(&self) -> Result<Output, Error> {
        let compiled = compile(self)?;
        let relax_ng = rng::write(&compiled.grammar);
        // The Rust is made from the RELAX NG just written, so that file alone gives the same Rust again.
        let (root, _) = parse_text(Path::new("iso-fs.rng"), &relax_ng)?;
        let mut grammar = rng::read(&root, &mut Loader::default())?;
        grammar.prune();
        for (name, notes) in &mut grammar.notes {
            if let Some(original) = compiled.grammar.notes.get(name) {
                notes.place = original.place.clone();
            }
        }
        let shapes = Shapes::from_module(&Module::from_grammar(&grammar)?)?;
        Ok(Output {
            files: emit::files(&shapes)?,
            relax_ng,
            elements: shapes
                .structs
                .keys()
                .map(|name| name.local.clone())
                .collect(),
            inputs: compiled.inputs,
            warnings: compiled.warnings,
        })
    }
}

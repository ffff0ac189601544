//! Whatever is read can be written and read again with nothing lost.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use tei_fs::elements::{Element, Node};
use tei_fs::{Code, Dialect, Document, Editor, Error, Reader, Value};
use tempfile::TempDir;

use crate::check::{all, same, same_items};
use crate::oracle;
use crate::outside::files_in;
use crate::values::{schema_faults, value, values_of};

/// The structs write back the markup that they were read from.
pub(crate) fn markup(text: &str) -> Result<()> {
    markup_written_by(text, |node| node.to_xml())
}

pub(crate) fn markup_written_by(
    text: &str,
    write: impl Fn(&Node) -> Result<String, Error>,
) -> Result<()> {
    let original = oracle::parse(text)?;
    let originals = oracle::outermost(original.root());
    let has_include =
        |node: &roxmltree::Node<'_, '_>| node.descendants().any(|it| oracle::name(it) == "include");
    // A document's elements have their includes carried out, while the structs alone keep them.
    let nodes = if originals.iter().any(has_include) {
        Element::read_all(text)?.nodes
    } else {
        Reader::new()
            .dialect(Dialect::P5)
            .parse(text)?
            .elements()
            .collect()
    };
    same("outermost elements", &nodes.len(), &originals.len())?;
    for (node, original) in nodes.iter().zip(originals) {
        let written = write(node)?;
        let again = oracle::parse(&written).with_context(|| format!("written as {written}"))?;
        same_items(
            "written markup",
            &oracle::events(again.root_element()),
            &oracle::events(original),
        )
        .with_context(|| format!("line {}", oracle::line(original)))?;
    }
    Ok(())
}

/// Markup in an older or foreign dialect keeps its prose when it is upgraded, and then survives.
pub(crate) fn upgraded_markup(text: &str, document: &Document) -> Result<()> {
    let mut editor = document.edit();
    editor.upgrade();
    let upgraded = editor.to_text();
    // Upgrading may turn an attribute into text, so there may be more than before.
    let mut kept = oracle::prose(&upgraded)?.into_iter();
    for event in oracle::prose(text)? {
        ensure!(kept.any(|it| it == event), "upgrading loses {event:?}");
    }
    markup(&upgraded)
}

/// The markup of a file survives, whatever its dialect.
pub(crate) fn file(path: &Path, document: &Document) -> Result<()> {
    let bytes = oracle::unpack(path)?;
    ensure!(
        document.edit().to_bytes()? == bytes,
        "saving with no edit changes the bytes"
    );
    let text = oracle::decode(&bytes)?;
    if document
        .diagnostics()
        .iter()
        .any(|it| it.code() == Code::LegacyMarkup)
    {
        upgraded_markup(&text, document)
    } else {
        markup(&text)
    }
}

/// A value is equal after it has been printed, or written as TEI, and read again.
pub(crate) fn of_value(original: &Value) -> Result<()> {
    same(
        "value read from its notation",
        &value(&original.to_string())?,
        original,
    )?;
    let xml = original.to_feature_xml("v")?;
    let document = Document::parse(&xml)?;
    let entry = document.entries().next().context("nothing was written")??;
    same("value read from its TEI", entry.value(), original).with_context(|| xml.clone())
}

pub(crate) fn of_values(document: &Document) -> Result<()> {
    let values = values_of(document)?;
    // Corpora repeat themselves, and one of each value is enough.
    let mut seen = std::collections::HashSet::new();
    all(values
        .iter()
        .filter(|value| seen.insert(value.to_string()))
        .map(of_value))
}

/// A copy of a folder, to write in.
pub(crate) fn copy_of(folder: &Path) -> Result<TempDir> {
    let copy = TempDir::new()?;
    for (name, path) in files_in(folder)? {
        let target = copy.path().join(name);
        fs::create_dir_all(target.parent().context("a file has a folder")?)?;
        fs::write(target, fs::read(path)?)?;
    }
    Ok(copy)
}

/// Giving a file's first structure another value leaves all the text around it as it was.
pub(crate) fn replacement(path: &Path, document: &Document) -> Result<()> {
    let text = oracle::decode(&oracle::unpack(path)?)?;
    let tree = oracle::parse(&text)?;
    let (Some(node), Some(entry)) = (
        oracle::entries(tree.root()).first().copied(),
        document.entries().next(),
    ) else {
        return Ok(());
    };
    let (entry, new) = (entry?, value(r#"new[a: #1 "ŋ <&>", b: #1]"#)?);
    if entry.place().file() != document.name() {
        ensure!(
            document.edit().replace(&entry, &new).is_err(),
            "an entry of another file was replaced in this one"
        );
        return Ok(());
    }
    let mut editor = document.edit();
    editor.replace(&entry, &new)?;
    let edited = oracle::decode(&editor.to_bytes()?)?;
    let (before, after) = (
        &tree.input_text()[..node.range().start],
        &tree.input_text()[node.range().end..],
    );
    ensure!(
        edited.trim_start().starts_with(before) && edited.ends_with(after),
        "other text changed: {edited}"
    );
    let again = Document::parse(&edited)?
        .entries()
        .next()
        .context("the entry is gone")??;
    same(
        "the replaced entry",
        &(again.id(), again.value()),
        &(entry.id(), &new),
    )
    .context(edited.clone())
}

type Edit = fn(&mut Editor<'_>) -> Result<(), Error>;

const EDITS: [(&str, Edit); 3] = [
    ("upgrade", |_| Ok(())),
    ("expand", |editor| editor.expand()),
    ("factor", |editor| editor.factor()),
];

/// No edit loses any of these pieces of the text.
pub(crate) fn pieces(document: &Document, kept: &[String]) -> Result<()> {
    all(kept.iter().flat_map(|piece| {
        EDITS.map(|(name, edit)| {
            let mut editor = document.edit();
            editor.upgrade();
            edit(&mut editor)?;
            ensure!(editor.to_text().contains(piece), "{name} loses {piece}");
            Ok(())
        })
    }))
}

/// Upgrading, expanding and factoring a file keep every value and annotation, and add no schema
/// fault to a file that had none. The file is overwritten, and then restored.
///
/// `reader` reads the file as it is, and `current` reads it once it is current TEI.
pub(crate) fn edits(
    path: &Path,
    reader: &Reader,
    current: impl Fn() -> Result<Reader>,
) -> Result<()> {
    let bytes = fs::read(path)?;
    let original = reader.check(path)?;
    let (values, annotations) = (values_of(&original)?, annotations_of(&original)?);
    let was_valid = schema_faults(&original).is_empty();
    let mut edited = Vec::new();
    // All edits are made first, as the library may read pointed-to files lazily.
    for (name, edit) in EDITS {
        let mut editor = original.edit();
        editor.upgrade();
        edit(&mut editor).context(name)?;
        edited.push((name, editor));
    }
    let outcome = all(edited.iter().map(|(name, editor)| {
        let compare = || {
            editor.save(path)?;
            let again = current()?.check(path)?;
            same_items("values", &values_of(&again)?, &values)?;
            same_items("annotations", &annotations_of(&again)?, &annotations)?;
            if was_valid {
                same("schema faults", &schema_faults(&again), &Vec::new())?;
            }
            anyhow::Ok(())
        };
        compare().with_context(|| format!("after {name}"))
    }));
    fs::write(path, bytes)?;
    outcome
}

fn annotations_of(document: &Document) -> Result<Vec<(String, Value)>> {
    let pair = |it: tei_fs::Annotation| (it.text().to_owned(), it.value().clone());
    Ok(document
        .annotations()
        .map(|it| it.map(pair))
        .collect::<Result<_, _>>()?)
}

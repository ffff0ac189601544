//! The examples of the ISO draft that came before P5.

use std::fs;
use std::sync::Arc;

use anyhow::{Context, Result, ensure};
use tei_fs::{Code, Dialect, Document, Reader, Value};
use tempfile::TempDir;

use crate::check::{Check, same, same_items};
use crate::guidelines::{self, PINNED_SOURCE, features_of};
use crate::values::{is_schema_code, unresolved, value, values_of, visit_elements};
use crate::{oracle, outside, survival};

const EXAMPLE_COUNT: usize = 63;

/// The draft's names that today's module lacks or uses otherwise, and what each is today.
const RENAMED: [(&str, &str); 6] = [
    ("coll", "vColl"),
    ("vColl", "vMerge"),
    ("var", "vLabel"),
    ("sym", "symbol"),
    ("stringVal", "string"),
    ("fsLib", "fvLib"),
];

/// The examples that name ids which no example has.
const DANGLING: [(&str, &[&str]); 2] = [
    ("1.5_5", &["LOVE", "TRNS"]),
    (
        "1.7_1",
        &[
            "austintx", "d17", "m04", "p002", "p009", "pfb010", "pnb005", "prb001", "y1988",
        ],
    ),
];

/// The one example with markup that today's module has no place for: `fs/@rel`.
const INVALID: (&str, Code) = ("4.6-fs_1", Code::UnknownAttribute);

/// What an example's values must be.
enum Meaning {
    /// Those of this example in the Guidelines.
    SameAs(&'static str),
    /// One value, which this pattern subsumes.
    Fits(&'static str),
    /// This many values, each of which this pattern subsumes.
    Each(usize, &'static str),
    /// It has only text and links.
    Nothing,
}

fn meaning(example: &str) -> Result<Meaning> {
    use Meaning::{Each, Fits, Nothing, SameAs};
    Ok(match example {
        "1.2_1" => Fits("phonological_segment[consonantal: +, voiced: -, strident: +]"),
        "1.3_1" => SameAs("FSSY/1"),
        "1.3_2" => SameAs("FSSY/2"),
        "1.3_3" => SameAs("FSSY/3"),
        "1.3_4" => SameAs("FSSY/4"),
        "1.3_5" => SameAs("FSSY/5"),
        "1.3_6" => SameAs("FSSY/6"),
        "1.3_7" => SameAs("FSSY/7"),
        "1.4_1" => SameAs("FSFL/1"),
        "1.4_2" => SameAs("FSFL/2"),
        "1.4_3" => SameAs("FSFL/3"),
        "1.4_4" => Fits("dental-fricative[voiced: -, coronal: +, continuant: -]"),
        "1.5_1" => SameAs("FSST/1"),
        "1.5_2" => SameAs("FSST/2"),
        "1.5_3" => Each(
            2,
            "adjective[nominal: +, verbal: +] | preposition[nominal: -, verbal: -]",
        ),
        "1.5_4" => SameAs("FSST/4"),
        "1.5_5" => Fits(r#"word[surf: "love", syntax: [pos: verb[]]]"#),
        "1.6_1" | "1.6_2" => SameAs("FSVAR/1"),
        "1.7_1" => Fits(r#"person[forenames: <"Daniel", "Edouard">, siblings: {_, _, _}]"#),
        "1.7_2" => SameAs("FSSS/2"),
        "1.7_3" => Fits("word[agreement: {singular, third}]"),
        "1.7_4" | "4.2-coll_3" => SameAs("FSSS/4"),
        "1.7_5" => SameAs("FSSS/5"),
        "1.8.1_1" => SameAs("FVALT/1"),
        "1.8.1_2" => SameAs("FVALT/2"),
        "1.8.1_3" => SameAs("FVALT/3"),
        "1.8.1_4" => SameAs("FVALT/4"),
        "1.8.1_5" => SameAs("FVALT/5"),
        "1.8.1_6" => SameAs("FVALT/6"),
        "1.8.2_1" => SameAs("FVNOT/1"),
        "1.8.2_2" => SameAs("FVNOT/2"),
        "1.8.3_1" => Fits("[genders: {feminine, masculine, neuter}]"),
        "1.8.3_2" => Fits("[genders: <masculine, neuter, feminine>]"),
        "1.9_1" => SameAs("FSBO/1"),
        "1.9_2" => SameAs("FSBO/2"),
        "1.9_3" => SameAs("FSBO/3"),
        "1.9_4" => SameAs("FSBO/4"),
        "1.9_5" => SameAs("FSBO/5"),
        "1.10_1" | "1.10_4" | "1.10_5" | "1.10_6" => Nothing,
        "1.10_2" => Each(6, "grammatical_structure[class: _]"),
        "1.10_3" => SameAs("FSLINK/3"),
        "4.1-binary_1" => SameAs("binary/1"),
        "4.2-coll_1" => Fits("[foo: {[]}]"),
        "4.2-coll_2" => Fits("[foo: <[], [], []>]"),
        "4.3-default_1" => SameAs("default/1"),
        "4.4-f_1" => SameAs("f/1"),
        "4.5-fLib_1" => SameAs("fLib/1"),
        "4.6-fs_1" => SameAs("fs/1"),
        "4.7-fvLib_1" => SameAs("fvLib/1"),
        "4.8-numeric_1" => SameAs("numeric/1"),
        "4.8-numeric_2" => SameAs("numeric/3"),
        "4.9-string_1" => Fits(r#"[value: "Hello, world!"]"#),
        "4.10-symbol_1" => Fits("[value: feminine]"),
        "4.11-vAlt_1" => Fits("[value: masculine | neuter]"),
        "4.12-vColl_1" => SameAs("vMerge/1"),
        "4.13-vNot_1" => SameAs("vNot/1"),
        "4.13-vNot_2" => SameAs("vNot/3"),
        "4.14-var_1" => Fits("[n: [index: _, restr: _]]"),
        _ => anyhow::bail!("the suite does not know this example"),
    })
}

struct Draft {
    /// Names and texts.
    examples: Vec<(String, String)>,
    /// Follows pointers from one example to another.
    reader: Reader,
    _library_folder: TempDir,
}

pub(crate) fn checks() -> Vec<Check> {
    type Stage = fn(&Draft, &str, &str) -> Result<()>;
    let stages: [(&str, Stage); 3] = [
        ("parse", parse),
        ("resolve", resolve),
        ("round_trip", round_trip),
    ];
    let draft = match outside::data("iso-draft").map(|folder| load(&folder)) {
        None => {
            return vec![Check::needs(
                "draft",
                "the ISO draft's examples in ../shared/iso-draft",
            )];
        }
        Some(Err(cause)) => return vec![Check::broken("draft", &cause)],
        Some(Ok(draft)) => Arc::new(draft),
    };
    let mut checks = Vec::new();
    for (name, text) in &draft.examples {
        for (stage_name, stage) in stages {
            let trial = format!("draft::{name}::{stage_name}");
            let compares =
                stage_name == "resolve" && matches!(meaning(name), Ok(Meaning::SameAs(_)));
            let (draft, name, text) = (Arc::clone(&draft), name.clone(), text.clone());
            checks.push(match guidelines::pinned() {
                None if compares => Check::needs(trial, PINNED_SOURCE),
                _ => Check::new(trial, move || stage(&draft, &name, &text)),
            });
        }
    }
    checks
}

fn load(folder: &std::path::Path) -> Result<Draft> {
    let mut examples = Vec::new();
    for (name, path) in outside::files_in(folder)? {
        if let Some(name) = name.strip_suffix(".xml") {
            examples.push((name.to_owned(), fs::read_to_string(path)?));
        }
    }
    same("number of examples", &examples.len(), &EXAMPLE_COUNT)?;
    let library_folder = TempDir::new()?;
    let path = library_folder.path().join("examples.xml");
    fs::write(
        &path,
        format!(
            "<all>{}</all>",
            examples
                .iter()
                .map(|(_, text)| text.as_str())
                .collect::<String>()
        ),
    )?;
    let reader = Reader::new().dialect(Dialect::Draft).library(path);
    Ok(Draft {
        examples,
        reader,
        _library_folder: library_folder,
    })
}

/// Each element is read as the one that stands for it today, and is valid as that.
fn parse(draft: &Draft, name: &str, text: &str) -> Result<()> {
    let original = oracle::parse(text)?;
    let mut expected = Vec::new();
    for node in original.descendants() {
        let old = oracle::name(node);
        let today = RENAMED
            .iter()
            .find(|(name, _)| *name == old)
            .map_or(old, |(_, today)| today);
        let is_unwrapped = old == "f" && node.parent().map(oracle::name) == Some("coll");
        if oracle::ELEMENTS.contains(&today) && !is_unwrapped {
            expected.push(today.to_owned());
        }
        if old == "coll" {
            expected.extend(oracle::pointers(|name| node.attribute(name)).map(|_| "fs".to_owned()));
        }
    }
    let (document, mut found) = (draft.reader.parse(text)?, Vec::new());
    visit_elements(&document, |node| {
        found.extend(node.name().map(str::to_owned))
    });
    found.sort();
    expected.sort();
    same("elements", &found, &expected)?;
    let faults = document
        .diagnostics()
        .iter()
        .map(|it| it.code())
        .filter(|code| is_schema_code(*code));
    same(
        "schema faults",
        &faults.collect(),
        &Vec::from_iter((name == INVALID.0).then_some(INVALID.1)),
    )
}

fn resolve(draft: &Draft, name: &str, text: &str) -> Result<()> {
    let values = values(draft, text)?;
    let kept = values.iter().flat_map(unresolved);
    let mut dangling: Vec<_> = kept
        .map(|pointer| pointer.trim_start_matches('#').to_owned())
        .collect();
    dangling.sort();
    let expected = DANGLING
        .iter()
        .find(|(example, _)| *example == name)
        .map_or(&[][..], |(_, ids)| ids);
    ensure!(
        dangling == expected,
        "{dangling:?} dangle, and not {expected:?}"
    );
    let (count, pattern) = match meaning(name)? {
        Meaning::SameAs(example) => {
            let expected = guidelines::pinned()
                .context(PINNED_SOURCE)?
                .values(example)?;
            return same_items(&format!("values of {example}"), &values, &expected);
        }
        Meaning::Fits(pattern) => (1, pattern),
        Meaning::Each(count, pattern) => (count, pattern),
        Meaning::Nothing => (0, "_"),
    };
    same("number of values", &values.len(), &count)?;
    for found in &values {
        value(pattern)?
            .ensure_subsumes(found)
            .with_context(|| format!("{found} does not fit {pattern}"))?;
    }
    Ok(())
}

fn round_trip(draft: &Draft, _: &str, text: &str) -> Result<()> {
    survival::upgraded_markup(text, &draft.reader.parse(text)?)?;
    values(draft, text)?.iter().try_for_each(survival::of_value)
}

/// Every value of an example once it is upgraded. Its entries must have the same values before.
fn values(draft: &Draft, text: &str) -> Result<Vec<Value>> {
    let original = draft.reader.parse(text)?;
    let mut editor = original.edit();
    editor.upgrade();
    let upgraded = editor.to_text();
    let read = |text: &str| -> Result<Document> { Ok(draft.reader.parse(text)?) };
    same_items(
        "values after upgrading",
        &values_of(&read(&upgraded)?)?,
        &values_of(&original)?,
    )?;
    values_of(&read(&features_of(&upgraded)?)?)
}

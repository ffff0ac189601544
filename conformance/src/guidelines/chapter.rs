//! What the chapter states across its examples: the equivalences, the complete declaration, and
//! the examples that hold no markup of the module.

use std::sync::Arc;

use anyhow::{Context, Result, ensure};
use tei_fs::system::{DefaultValue, FeatureDeclaration, TypeDeclaration};
use tei_fs::{Code, Document, FeatureSystem, Value};

use super::Release;
use crate::check::{Check, all, same, same_items};
use crate::oracle::{self, TEI};
use crate::values::{unresolved, value, values_of};

type Statement = fn(&Release) -> Result<()>;

const STATEMENTS: [(&str, Statement); 16] = [
    ("equivalence::negated_case", |it| {
        equivalent(it, &["FVNOT/2"], "[case: nominative | dative | accusative]")
    }),
    ("equivalence::empty_gender", |it| {
        equivalent(it, &["FSBO/1"], "[gender: masculine | feminine | neuter]")
    }),
    ("equivalence::default", |it| {
        equivalent(it, &["FSBO/2", "FSBO/3"], "[gender: neuter]")
    }),
    ("equivalence::negated_default", |it| {
        equivalent(it, &["FSBO/4", "FSBO/5"], "[gender: masculine | feminine]")
    }),
    ("gpsg::declaration", gpsg_declaration),
    ("gpsg::inversion", |it| gpsg(it, INVERSION)),
    ("gpsg::bar_zero", |it| gpsg(it, BAR_ZERO)),
    ("gpsg::bar_one", |it| gpsg(it, BAR_ONE)),
    ("gpsg::defaults", |it| gpsg(it, DEFAULTS)),
    ("gpsg::ranges", |it| gpsg(it, RANGES)),
    (
        "other_examples::all_accounted_for",
        others_are_accounted_for,
    ),
    ("other_examples::FSST/3", escaped_markup),
    ("other_examples::FSLINK/1", words_with_ana),
    ("other_examples::FSLINK/5+6", words_with_links),
    ("other_examples::FDFD/1+2", tables),
    ("linked_sounds", linked_sounds),
];

pub(super) fn checks(release: &Arc<Release>) -> impl Iterator<Item = Check> {
    STATEMENTS.into_iter().map(|(name, statement)| {
        let release = Arc::clone(release);
        Check::new(format!("chapter::{name}"), move || statement(&release))
    })
}

/// The two features in the examples differ as they stand, and mean the same under the declaration
/// that the prose describes.
fn equivalent(release: &Release, examples: &[&str], meaning: &str) -> Result<()> {
    let meaning = value(meaning)?;
    let mut gender = FeatureDeclaration::new("gender", value("masculine | feminine | neuter")?);
    gender.defaults.push(DefaultValue::new(value("neuter")?));
    let case = FeatureDeclaration::new(
        "case",
        value("nominative | genitive | dative | accusative")?,
    );
    let mut noun = TypeDeclaration::new("noun");
    noun.features.extend(
        [gender, case]
            .into_iter()
            .filter(|it| meaning.get(&it.name).is_some()),
    );
    let system = FeatureSystem::new([noun]);

    let sides = examples
        .iter()
        .map(|name| release.values(name))
        .collect::<Result<Vec<_>>>()?
        .concat();
    ensure!(
        sides.len() == 2 && sides[0] != sides[1],
        "expected two different features: {sides:?}"
    );
    let as_noun = |features: &Value| Value::structure(Some("noun"), features.features());
    all(sides.iter().map(|side| {
        let completion = system.complete(&as_noun(side));
        ensure!(
            completion.faults.is_empty(),
            "{side} has faults: {:?}",
            completion.faults
        );
        same("the completion", &completion.value, &as_noun(&meaning))
    }))
}

/// Features of a structure of type `GPSG`, and those of its completion or the fault that it has.
type Judgements = &'static [(&'static str, Result<&'static str, Code>)];

const INVERSION: Judgements = &[
    (
        "INV: +, AUX: +, VFORM: FIN",
        Ok("INV: +, AUX: +, VFORM: FIN"),
    ),
    ("INV: +", Ok("INV: +, AUX: +, VFORM: FIN")),
    ("INV: -, AUX: -", Ok("INV: -, AUX: -")),
    ("INV: +, AUX: -", Err(Code::ConstraintViolated)),
    ("INV: +, VFORM: INF", Err(Code::ConstraintViolated)),
];
const BAR_ZERO: Judgements = &[
    ("BAR: '0'", Ok("BAR: '0', N: +, V: +, SUBCAT: +, INV: -")),
    (
        "N: +, V: +, SUBCAT: +",
        Ok("BAR: '0', N: +, V: +, SUBCAT: +, INV: -"),
    ),
    ("BAR: '2', N: +, V: +", Ok("BAR: '2', N: +, V: +, INV: -")),
    ("BAR: '0', V: -", Err(Code::ConstraintViolated)),
    (
        "BAR: '2', N: +, V: +, SUBCAT: +",
        Err(Code::ConstraintViolated),
    ),
];
const BAR_ONE: Judgements = &[
    ("BAR: '1'", Ok("BAR: '1', SUBCAT: -, INV: -")),
    ("BAR: '2', SUBCAT: -", Ok("BAR: '2', SUBCAT: -, INV: -")),
    ("BAR: '1', SUBCAT: +", Err(Code::ConstraintViolated)),
];
const DEFAULTS: Judgements = &[
    ("", Ok("INV: -")),
    ("INV: default()", Ok("INV: -")),
    (
        "VFORM: INF, SUBJ: +",
        Ok("VFORM: INF, SUBJ: +, COMP: for, INV: -"),
    ),
    (
        "VFORM: INF, SUBJ: +, COMP: that",
        Ok("VFORM: INF, SUBJ: +, COMP: that, INV: -"),
    ),
    ("VFORM: INF, SUBJ: -", Ok("VFORM: INF, SUBJ: -, INV: -")),
];
const RANGES: Judgements = &[
    (
        r#"PFORM: "to", CONJ: NIL"#,
        Ok(r#"PFORM: "to", CONJ: NIL, INV: -"#),
    ),
    (
        "AGR: [PERS: '3', NUM: ~sg]",
        Ok("AGR: Agreement[PERS: '3', NUM: pl], INV: -"),
    ),
    (r#"PFORM: """#, Err(Code::OutOfRange)),
    ("PFORM: 2", Err(Code::OutOfRange)),
    ("CONJ: yet", Err(Code::OutOfRange)),
    ("AGR: [PERS: '4']", Err(Code::OutOfRange)),
    ("AGR: [CASE: nom]", Err(Code::UndeclaredFeature)),
];

fn gpsg(release: &Release, judgements: Judgements) -> Result<()> {
    let document = Document::parse(&release.example("FDEG/1")?.text)?;
    all(judgements.iter().map(|(features, judgement)| {
        let structure = value(&format!("GPSG[{features}]"))?;
        let faults: Vec<_> = document
            .system()
            .check(&structure)
            .iter()
            .map(|it| it.code())
            .collect();
        same(features, &faults, &Vec::from_iter(judgement.err()))?;
        let Ok(completed) = judgement else {
            return Ok(());
        };
        same(
            features,
            &document.system().complete(&structure).value,
            &value(&format!("GPSG[{completed}]"))?,
        )
    }))
}

/// The declaration's one flaw is the default of `CONJ`.
fn gpsg_declaration(release: &Release) -> Result<()> {
    let document = Document::parse(&release.example("FDEG/1")?.text)?;
    let types = document
        .system()
        .types()
        .map(|it| (it.name.as_str(), it.features.len(), it.constraints.len()));
    same(
        "types",
        &types.collect(),
        &vec![("GPSG", 5, 3), ("Agreement", 2, 0)],
    )?;
    let findings = document
        .diagnostics()
        .iter()
        .map(|it| (it.code(), it.message().contains("CONJ")));
    same(
        "findings",
        &findings.collect(),
        &vec![(Code::DefaultOutOfRange, true)],
    )
}

fn others_are_accounted_for(release: &Release) -> Result<()> {
    let others = release
        .examples
        .iter()
        .filter(|it| it.is_in_chapter && !it.has_markup);
    let names: Vec<_> = others.map(|it| it.name.as_str()).collect();
    same(
        "examples with no markup",
        &names,
        &vec![
            "FSST/3", "FSLINK/1", "FSLINK/5", "FSLINK/6", "FDFD/1", "FDFD/2",
        ],
    )
}

/// As it stands the example is text. Unescaped, it is two structures whose pointers lead nowhere.
fn escaped_markup(release: &Release) -> Result<()> {
    holds_no_structures(release, "FSST/3")?;
    let example = oracle::parse(&release.example("FSST/3")?.text)?;
    let markup = example
        .root_element()
        .text()
        .context("the example is empty")?;
    let values = values_of(
        &release
            .reader
            .parse(&format!("<div xmlns=\"{TEI}\">{markup}</div>"))?,
    )?;
    let summary = |value: &Value| {
        (
            value.type_name().unwrap_or_default().to_owned(),
            unresolved(value).len(),
        )
    };
    same(
        "structures",
        &values.iter().map(summary).collect(),
        &vec![("adjective".into(), 2), ("preposition".into(), 2)],
    )
}

fn tables(release: &Release) -> Result<()> {
    all(["FDFD/1", "FDFD/2"].map(|name| holds_no_structures(release, name)))
}

fn holds_no_structures(release: &Release, name: &str) -> Result<()> {
    let document = Document::parse(&release.example(name)?.text)?;
    same(
        name,
        &document.diagnostics().iter().map(|it| it.code()).collect(),
        &vec![Code::NoFeatureStructures],
    )
}

/// The library has tags for five of the first six words, and two of them come again later.
fn words_with_ana(release: &Release) -> Result<()> {
    let tags = ["at0", "ajs", "pnp", "vvd", "prp", "vvd", "at0"];
    analyses(
        release,
        &["FSLINK/1"],
        &["The", "closest", "he", "came", "to", "entered", "the"],
        &tags,
    )
}

fn words_with_links(release: &Release) -> Result<()> {
    let tags = ["at0", "ajs", "pnp", "vvd", "prp"];
    analyses(
        release,
        &["FSLINK/5", "FSLINK/6"],
        &["The", "closest", "he", "came", "to"],
        &tags,
    )
}

fn linked_sounds(release: &Release) -> Result<()> {
    analyses(
        release,
        &["FSLINK/4"],
        &["t", "d", "s", "z"],
        &["S.DF", "Z.DF", "S.DF", "Z.DF"],
    )
}

/// Read as one document, the examples pair these texts with the structures of these ids.
fn analyses(release: &Release, examples: &[&str], texts: &[&str], ids: &[&str]) -> Result<()> {
    let content = examples
        .iter()
        .map(|name| Ok(release.example(name)?.text.as_str()))
        .collect::<Result<String>>()?;
    let document = release
        .reader
        .parse(&format!("<div xmlns=\"{TEI}\">{content}</div>"))?;
    let mut found = Vec::new();
    for annotation in document.annotations() {
        let annotation = annotation?;
        found.push((annotation.text().to_owned(), annotation.value().clone()));
    }
    let library = Document::parse(&release.library)?;
    let mut expected = Vec::new();
    for (text, id) in texts.iter().zip(ids) {
        expected.push((
            (*text).to_owned(),
            library
                .get(id)?
                .context("no such structure")?
                .value()
                .clone(),
        ));
    }
    same_items("annotations", &found, &expected)
}

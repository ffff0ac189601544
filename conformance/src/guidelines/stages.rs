//! The three stages that each example goes through.

use anyhow::{Context, Result, ensure};
use tei_fs::{Code, Document, Severity};

use super::expectation::{Counts, sorted};
use super::{Example, Expectation, PINNED, Release, claims, features_of};
use crate::check::{same, same_items};
use crate::oracle::{self, Reading};
use crate::survival;
use crate::values::{is_schema_code, schema_faults, unresolved, value, values_of, visit_elements};

pub(crate) fn parse(_: &Release, example: &Example, expected: &Expectation) -> Result<()> {
    let document = Document::parse(&example.text)?;
    let mut counts = Counts {
        outermost: document.elements().count(),
        elements: 0,
        pointers: 0,
    };
    let mut spaced_pointers = 0;
    visit_elements(&document, |node| {
        spaced_pointers += usize::from(
            node.attribute("fVal")
                .is_some_and(|it| it.trim().contains(' ')),
        );
        counts.elements += 1;
        counts.pointers += oracle::pointers(|name| node.attribute(name)).count();
    });
    same("counts", &counts, &expected.counts)?;
    let mut faults = schema_faults(&document);
    // Early releases allow a space in a pointer. The pinned schema, which the library checks, does not.
    let spaced = faults.extract_if(.., |fault| {
        fault.contains("invalid-attribute") && fault.contains("fVal")
    });
    same(
        "faults over a space in fVal",
        &spaced.count(),
        &spaced_pointers,
    )?;
    ensure!(
        expected
            .is_valid
            .is_none_or(|is_valid| is_valid == faults.is_empty()),
        "the schema's verdict differs; faults found: {faults:?}"
    );
    Ok(())
}

pub(crate) fn resolve(release: &Release, example: &Example, expected: &Expectation) -> Result<()> {
    let document = release.reader.parse(&example.text)?;
    let errors = document
        .diagnostics()
        .iter()
        .filter(|it| it.severity() == Severity::Error && !is_schema_code(it.code()));
    let (reported, others): (Vec<_>, Vec<_>) =
        errors.partition(|it| it.code() == Code::DanglingPointer);
    ensure!(others.is_empty(), "unexpected errors: {others:?}");
    let is_named = |pointer: &String| reported.iter().any(|it| it.message().contains(pointer));
    ensure!(
        expected.dangling.iter().all(is_named) && reported.len() <= expected.dangling.len(),
        "{:?} should be reported as dangling; found: {reported:?}",
        expected.dangling
    );

    let features = features_of(&example.text)?;
    let values = values_of(&release.reader.parse(&features)?)?;
    let kept: Vec<_> = values.iter().flat_map(unresolved).collect();
    same(
        "pointers kept unresolved",
        &sorted(kept.iter().flat_map(|it| it.split_whitespace())),
        &expected.dangling,
    )?;

    let (own, library) = (oracle::parse(&features)?, oracle::parse(&release.library)?);
    let mut reading = Reading::among(&[own.root(), library.root()]);
    let notations: Option<Vec<_>> = oracle::entries(own.root())
        .into_iter()
        .map(|node| reading.entry(node))
        .collect();
    if let Some(notations) = notations {
        let plain: Vec<_> = notations
            .iter()
            .map(|notation| value(notation))
            .collect::<Result<_>>()?;
        same_items("values", &values, &plain)?;
    } else {
        ensure!(
            release.version != PINNED,
            "the oracle has no reading of this example"
        );
    }
    if release.version == PINNED {
        claims::check(release, &example.name, &values)
            .context("what the Guidelines say of this example")?;
    }
    Ok(())
}

pub(super) fn round_trip(release: &Release, example: &Example, _: &Expectation) -> Result<()> {
    survival::markup(&example.text)?;
    survival::of_values(&release.features(&example.name)?)
}

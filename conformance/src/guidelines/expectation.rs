//! What reading an example must give.

use anyhow::{Context, Result, ensure};

use super::{Example, Release};
use crate::check::{all, same};
use crate::oracle;
use crate::outside::Row;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Counts {
    pub outermost: usize,
    pub elements: usize,
    pub pointers: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Expectation {
    pub counts: Counts,
    /// The schema's verdict, if it is known.
    pub is_valid: Option<bool>,
    /// The pointers that match no element in any example of the release, sorted.
    pub dangling: Vec<String>,
}

impl Expectation {
    /// From the table that lxml and Jing made, or without one from the oracle.
    pub(super) fn of(release: &Release, example: &Example, table: Option<&[Row]>) -> Result<Self> {
        let Some(rows) = table else {
            return Self::counted(example, |id| release.ids.contains(id));
        };
        Self::listed(
            rows.iter()
                .find(|row| row.text("example") == example.name)
                .context("the table has no such row")?,
        )
    }

    pub(crate) fn counted(example: &Example, has_id: impl Fn(&str) -> bool) -> Result<Self> {
        let document = oracle::parse(&example.text)?;
        let elements: Vec<_> = document
            .descendants()
            .filter(|node| oracle::is_module_element(*node))
            .collect();
        let pointers: Vec<_> = elements
            .iter()
            .flat_map(|node| oracle::pointers(|name| node.attribute(name)))
            .collect();
        let dangling = pointers
            .iter()
            .copied()
            .filter(|pointer| !pointer.strip_prefix('#').is_some_and(&has_id));
        let outermost = oracle::outermost(document.root()).len();
        Ok(Self {
            counts: Counts {
                outermost,
                elements: elements.len(),
                pointers: pointers.len(),
            },
            is_valid: example.claims_validity.then_some(true),
            dangling: sorted(dangling),
        })
    }

    fn listed(row: &Row) -> Result<Self> {
        Ok(Self {
            counts: Counts {
                outermost: row.count("outermost")?,
                elements: row.count("elements")?,
                pointers: row.count("pointers")?,
            },
            is_valid: Some(row.text("jing") == "valid"),
            dangling: sorted(row.text("dangling").split_whitespace()),
        })
    }
}

pub(super) fn sorted<'a>(words: impl Iterator<Item = &'a str>) -> Vec<String> {
    let mut words: Vec<_> = words.map(str::to_owned).collect();
    words.sort();
    words.dedup();
    words
}

/// The table lists the examples that were found, and the oracle agrees with it. So the suite is
/// still right where there is no table.
pub(super) fn census(release: &Release, rows: &[Row]) -> Result<()> {
    let found: Vec<_> = release.examples.iter().filter(|it| it.has_markup).collect();
    same("number of examples", &found.len(), &rows.len())?;
    same(
        "examples",
        &sorted(found.iter().map(|it| it.name.as_str())),
        &sorted(rows.iter().map(|row| row.text("example"))),
    )?;
    all(found.into_iter().map(|example| {
        let (name, counted) = (&example.name, Expectation::of(release, example, None)?);
        let listed = Expectation::of(release, example, Some(rows))?;
        same(
            name,
            &(&counted.counts, &counted.dangling),
            &(&listed.counts, &listed.dangling),
        )?;
        ensure!(
            counted.is_valid.is_none() || counted.is_valid == listed.is_valid,
            "{name} is invalid but not marked so"
        );
        Ok(())
    }))
}

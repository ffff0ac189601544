//! However the cases are damaged, nothing is lost from them and no edit changes a value.

use std::fs;

use anyhow::{Context, Result};
use tei_fs::Reader;

use crate::check::{Check, all};
use crate::{mutation, oracle, survival};

/// The folders whose cases are single files in TEI's namespace.
const FOLDERS: [&str; 5] = [
    "annotations",
    "declarations",
    "markup",
    "resolving",
    "schema",
];
const SEED: u64 = 24610;
const VARIANTS_OF_EACH: usize = 12;
const MOST_CHANGES: usize = 3;

pub(super) fn checks() -> [Check; 5] {
    FOLDERS.map(|folder| Check::new(format!("cases::damaged::{folder}"), move || survive(folder)))
}

fn survive(folder: &str) -> Result<()> {
    let scratch = tempfile::tempdir()?;
    let path = scratch.path().join("damaged.xml");
    let inputs = super::documents()?.into_iter().map(|case| case.input());
    let mut results = Vec::new();
    for input in inputs.filter(|input| {
        input
            .parent()
            .is_some_and(|parent| parent.ends_with(folder))
    }) {
        // Each case has its own run of numbers, so that adding one changes no other's variants.
        let name = input.file_name().unwrap_or_default().as_encoded_bytes();
        let seed = name.iter().fold(SEED, |seed, &byte| {
            seed.wrapping_mul(31).wrapping_add(byte.into())
        });
        let mut random = fastrand::Rng::with_seed(seed);
        for _ in 0..VARIANTS_OF_EACH {
            let (text, changes) = damage(fs::read_to_string(&input)?, &mut random)?;
            fs::write(&path, &text)?;
            let check = || {
                let document = Reader::new().check(&path)?;
                survival::file(&path, &document)?;
                survival::of_values(&document)?;
                survival::edits(&path, &Reader::new(), || Ok(Reader::new()))
            };
            results.push(
                check().with_context(|| format!("{} with {changes:?}\n{text}", input.display())),
            );
        }
    }
    anyhow::ensure!(!results.is_empty(), "there is no case in {folder}");
    all(results)
}

fn damage(mut text: String, random: &mut fastrand::Rng) -> Result<(String, Vec<String>)> {
    let (count, mut changes) = (random.usize(1..=MOST_CHANGES), Vec::new());
    while changes.len() < count {
        // A move may take an element away from the declaration of its prefix. A pointer with a tab in it
        // has no form in TEI, and the library rightly refuses to write one.
        let is_usable = |text: &str| oracle::parse(text).is_ok() && !text.contains("a&#9;b");
        if let Some(subject) = mutation::mutate(&text, random)?.filter(|it| is_usable(&it.text)) {
            text = subject.text;
            changes.push(subject.change);
        }
    }
    Ok((text, changes))
}

//! Tests of the library through its public interface. What one file shows is in `conformance/cases`.

mod algebra;
mod annotating;
mod completion;
mod editing;
mod examples;
mod files;
mod limits;
mod model;
mod replacing;
mod reuse;
mod templates;
mod windows;

use proptest::test_runner::{Config, RngSeed};
use tei_fs::{Document, Value};

const TEI: &str = r#"xmlns="http://www.tei-c.org/ns/1.0""#;

/// `PROPTEST_CASES` asks for a longer run.
fn seeded(cases: u32) -> Config {
    let cases = std::env::var("PROPTEST_CASES")
        .ok()
        .and_then(|count| count.parse().ok())
        .unwrap_or(cases);
    Config {
        cases,
        rng_seed: RngSeed::Fixed(24610),
        failure_persistence: None,
        ..Config::default()
    }
}

#[track_caller]
fn value(notation: &str) -> Value {
    notation
        .parse()
        .unwrap_or_else(|error| panic!("{notation}: {error}"))
}

fn values(document: &Document) -> Vec<Value> {
    document
        .entries()
        .map(|entry| entry.unwrap().value().clone())
        .collect()
}

fn codes(document: &Document) -> Vec<&'static str> {
    document
        .diagnostics()
        .iter()
        .map(|diagnostic| diagnostic.code().name())
        .collect()
}

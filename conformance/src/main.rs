//! Runs the suite and prints a table of the Guidelines' examples by release and stage.

use std::fmt;
use std::process::ExitCode;

use conformance::Verdict;
use rayon::prelude::*;

const STAGES: [&str; 3] = ["parse", "resolve", "round_trip"];

#[derive(Default)]
struct Score {
    passed: usize,
    run: usize,
}

impl fmt::Display for Score {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{}/{}", self.passed, self.run))
    }
}

/// The value under a label, in rows that keep the order in which they were first asked for.
fn row<'a, T: Default>(rows: &'a mut Vec<(String, T)>, label: &str) -> &'a mut T {
    let index = rows
        .iter()
        .position(|(known, _)| known == label)
        .unwrap_or_else(|| {
            rows.push((label.to_owned(), T::default()));
            rows.len() - 1
        });
    &mut rows[index].1
}

fn main() -> ExitCode {
    let checks = conformance::checks();
    let verdicts: Vec<_> = checks.par_iter().map(|check| check.run()).collect();

    let mut examples: Vec<(String, [Score; 3])> = Vec::new();
    let mut others: Vec<(String, Score)> = Vec::new();
    let mut skipped: Vec<(String, usize)> = Vec::new();
    let mut outcome = ExitCode::SUCCESS;
    for (check, verdict) in checks.iter().zip(&verdicts) {
        match verdict {
            Verdict::Passed => {}
            Verdict::Failed(cause) => {
                eprintln!("FAILED {}\n{cause}\n", check.name());
                outcome = ExitCode::FAILURE;
            }
            Verdict::Skipped(reason) => {
                *row(&mut skipped, reason) += 1;
                continue;
            }
        }
        let parts: Vec<_> = check.name().split("::").collect();
        let stage = STAGES.iter().position(|stage| parts.last() == Some(stage));
        let score = match (&parts[..], stage) {
            (["guidelines", release, ..], Some(stage)) => &mut row(&mut examples, release)[stage],
            (["draft", ..], Some(stage)) => &mut row(&mut examples, "ISO draft")[stage],
            _ => row(&mut others, parts[0]),
        };
        score.run += 1;
        score.passed += usize::from(matches!(verdict, Verdict::Passed));
    }

    if !examples.is_empty() {
        let [parse, resolve, round_trip] = STAGES;
        println!("{:<12}{parse:>12}{resolve:>12}{round_trip:>12}", "examples");
        for (release, [parse, resolve, round_trip]) in &examples {
            println!("{release:<12}{parse:>12}{resolve:>12}{round_trip:>12}");
        }
        println!();
    }
    println!("{:<12}{:>12}", "other trials", "passed");
    for (group, score) in &others {
        println!("{group:<12}{score:>12}");
    }
    for (reason, count) in &skipped {
        println!("not run ({count}): {reason}");
    }
    outcome
}

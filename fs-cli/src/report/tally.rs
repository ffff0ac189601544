//! Applies the policy, counts findings, and keeps repeats from flooding the screen.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use tei_fs::{Code, Diagnostic, Severity};

use super::Style;
use super::seen::Seen;
use crate::args::Policy;
use crate::run::Answer;

/// How often one message is shown.
const SAME_MESSAGE: usize = 3;
/// How many findings of one code `check` shows. Notes and asides stop at [`SAME_MESSAGE`].
const SAME_CODE: usize = 10;

pub struct Report {
    policy: Policy,
    style: Style,
    colour: bool,
    seen: Seen,
    counts: BTreeMap<(Reverse<Severity>, Code), Count>,
    /// The failures shown for the latest file, by place and message.
    failures: Vec<(String, usize, String)>,
}

#[derive(Default)]
struct Count {
    found: usize,
    /// The messages shown. A whole finding would keep its file in memory.
    shown: Vec<String>,
}

impl Report {
    pub fn new(policy: Policy, style: Style, colour: bool) -> Self {
        Self {
            policy,
            style,
            colour,
            seen: Seen::default(),
            counts: BTreeMap::new(),
            failures: Vec::new(),
        }
    }

    pub fn is_aside(&self) -> bool {
        self.style == Style::Aside
    }

    /// Counts a finding, and gives its text if it is to be shown.
    pub fn add(&mut self, finding: &Diagnostic) -> Option<String> {
        let code = finding.code();
        let severity = match (
            self.policy.deny.contains(&code),
            self.policy.allow.contains(&code),
        ) {
            (true, _) => Severity::Error,
            (false, true) => return None,
            (false, false) => finding.severity(),
        };
        if !self.seen.is_new(finding) {
            return None;
        }
        let most = if self.is_aside() || severity == Severity::Note {
            SAME_MESSAGE
        } else {
            SAME_CODE
        };
        let count = self.counts.entry((Reverse(severity), code)).or_default();
        count.found += 1;
        if !self.style.lists_all() {
            let repeats = count
                .shown
                .iter()
                .filter(|message| *message == finding.message());
            if count.shown.len() == most || repeats.count() == SAME_MESSAGE {
                return None;
            }
            count.shown.push(finding.message().to_owned());
        }
        Some(self.style.render(finding, severity, self.colour))
    }

    /// The text of a fault that kept data from being read. No policy drops it, and every file
    /// gets to show a few.
    pub fn add_failure(&mut self, finding: &Diagnostic) -> Option<String> {
        let place = finding.place();
        let key = (
            place.file().to_owned(),
            place.line(),
            finding.message().to_owned(),
        );
        self.failures.retain(|(file, ..)| *file == key.0);
        (self.failures.len() < SAME_MESSAGE && !self.failures.contains(&key)).then(|| {
            self.failures.push(key);
            self.style.render(finding, Severity::Error, self.colour)
        })
    }

    /// No, if findings are the output and one is an error.
    pub fn answer(&self) -> Answer {
        if !self.is_aside() && self.total(Severity::Error) > 0 {
            Answer::No
        } else {
            Answer::Yes
        }
    }

    pub fn total(&self, severity: Severity) -> usize {
        self.counts
            .iter()
            .filter(|((it, _), _)| it.0 == severity)
            .map(|(_, count)| count.found)
            .sum()
    }

    /// A line for each code, and then how to see what was not shown.
    pub fn by_code(&self) -> String {
        let width = self
            .counts
            .values()
            .map(|count| count.found.to_string().len())
            .max()
            .unwrap_or(0);
        let lines =
            self.counts
                .iter()
                .map(|((Reverse(severity), code), Count { found, shown })| {
                    let cut = if shown.len() < *found {
                        format!(" ({} shown)", shown.len())
                    } else {
                        String::new()
                    };
                    format!("  {found:>width$} {severity}[{code}]{cut}\n")
                });
        lines.collect::<String>() + &self.left_out()
    }

    /// A line about the findings that were only counted, if there are any.
    pub fn left_out(&self) -> String {
        let more = self
            .counts
            .values()
            .map(|count| count.found - count.shown.len())
            .sum();
        match more {
            0 => String::new(),
            _ => format!(
                "{} not shown; `teifs check --format short` lists all\n",
                counted(more, "finding")
            ),
        }
    }
}

/// A number and its noun, such as `2 files`.
pub fn counted(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

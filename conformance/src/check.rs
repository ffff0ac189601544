//! One named check, and how it becomes a test.

use std::fmt::Debug;
use std::panic::{AssertUnwindSafe, catch_unwind};

use anyhow::{Result, ensure};
use libtest_mimic::{Arguments, Completion, Trial};

/// A named check.
pub struct Check {
    name: String,
    body: Body,
}

enum Body {
    Ready(Box<dyn Fn() -> Result<()> + Send + Sync>),
    Needs(&'static str),
}

/// How a check ended.
pub enum Verdict {
    /// It holds.
    Passed,
    /// It does not hold, for this cause.
    Failed(String),
    /// It could not run, for this reason.
    Skipped(String),
}

impl Check {
    pub(crate) fn new(
        name: impl Into<String>,
        run: impl Fn() -> Result<()> + Send + Sync + 'static,
    ) -> Self {
        Self {
            name: name.into(),
            body: Body::Ready(Box::new(run)),
        }
    }

    /// Stands for checks that cannot run without `what`.
    pub(crate) fn needs(name: impl Into<String>, what: &'static str) -> Self {
        Self {
            name: name.into(),
            body: Body::Needs(what),
        }
    }

    /// Stands for checks that could not even be listed.
    pub(crate) fn broken(name: impl Into<String>, cause: &anyhow::Error) -> Self {
        let cause = format!("{cause:#}");
        Self::new(name, move || anyhow::bail!("{cause}"))
    }

    /// Its name, in parts joined by `::`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Runs it. A panic is a failure.
    pub fn run(&self) -> Verdict {
        match &self.body {
            Body::Needs(what) => Verdict::Skipped(format!("needs {what}")),
            Body::Ready(run) => match catch_unwind(AssertUnwindSafe(run)) {
                Ok(Ok(())) => Verdict::Passed,
                Ok(Err(cause)) => Verdict::Failed(format!("{cause:#}")),
                Err(_) => Verdict::Failed("panicked".to_owned()),
            },
        }
    }

    /// A check that cannot run is ignored with its reason, or fails if ignored tests are asked for.
    pub fn into_trial(self, arguments: &Arguments) -> Trial {
        let insists = arguments.ignored || arguments.include_ignored;
        // libtest-mimic prints no reason for a flagged test, so the flag is set only where it selects.
        let flag = matches!(self.body, Body::Needs(_)) && (insists || arguments.list);
        let trial = Trial::ignorable_test(self.name.clone(), move || match self.run() {
            Verdict::Passed => Ok(Completion::Completed),
            Verdict::Skipped(reason) if !insists => Ok(Completion::ignored_with(reason)),
            Verdict::Skipped(cause) | Verdict::Failed(cause) => Err(cause.into()),
        });
        trial.with_ignored_flag(flag)
    }
}

pub(crate) fn same<T: PartialEq + Debug + ?Sized>(
    what: &str,
    found: &T,
    expected: &T,
) -> Result<()> {
    ensure!(
        found == expected,
        "{what}\n     found: {found:?}\n  expected: {expected:?}"
    );
    Ok(())
}

/// Like [`same`], but shows only the first item that differs.
pub(crate) fn same_items<T: PartialEq + Debug>(
    what: &str,
    found: &[T],
    expected: &[T],
) -> Result<()> {
    (0..found.len().max(expected.len())).try_for_each(|index| {
        same(
            &format!("{what}, item {}", index + 1),
            &found.get(index),
            &expected.get(index),
        )
    })
}

/// Fails with the first few failures, so that one does not hide the next.
pub(crate) fn all(results: impl IntoIterator<Item = Result<()>>) -> Result<()> {
    const MOST_SHOWN: usize = 25;
    let failures: Vec<_> = results
        .into_iter()
        .filter_map(Result::err)
        .map(|cause| format!("{cause:#}"))
        .collect();
    let shown = &failures[..failures.len().min(MOST_SHOWN)];
    ensure!(
        failures.is_empty(),
        "{} failed:\n{}",
        failures.len(),
        shown.join("\n")
    );
    Ok(())
}

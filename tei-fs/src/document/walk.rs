//! One pass over a document, on several threads, whose results come lazily and in document order.
//!
//! Every iterator of a [`Document`] is a walk with its own `collect`, which looks at one item at a
//! time. A walk may check the document as it goes, so that one parse gives results and findings.

use std::ops::Range;
use std::sync::Arc;

use super::Document;
use super::jobs::{self, Job, Reach, in_parallel};
use super::report::Findings;
use super::scan::{Item, Scan};
use crate::diagnostic::Error;
use crate::source::{Linker, Site};

pub(super) type Results<T> = Vec<Result<T, Error>>;

/// What a walk does with each item.
pub(super) trait Collect<T>: Fn(&mut Scan<'_>, &Item<'_>, &mut Results<T>) + Sync {}

impl<T, F: Fn(&mut Scan<'_>, &Item<'_>, &mut Results<T>) + Sync> Collect<T> for F {}

pub(super) struct Walk<'a, F> {
    document: &'a Document,
    collect: F,
    batches: std::vec::IntoIter<Vec<Job>>,
    /// What has been found so far, if the walk checks and has not ended.
    findings: Option<Findings>,
}

/// What a job gives.
struct Harvest<T> {
    results: Vec<Results<T>>,
    findings: Findings,
    /// Why the rest of the file cannot be read.
    failure: Option<Error>,
}

impl Document {
    /// What `collect` gathers from each item of the document.
    pub(super) fn walk<T: Send, F>(&self, collect: F) -> Walk<'_, F>
    where
        F: Fn(&mut Scan<'_>, &Item<'_>, &mut Results<T>) + Sync,
    {
        let mut walk = self.walk_unchecked(Reach::Whole, collect);
        if self.checks_while_read && self.report.get().is_none() {
            walk.findings = Some(Findings::default());
        }
        walk
    }

    pub(super) fn walk_unchecked<T: Send, F>(&self, reach: Reach, collect: F) -> Walk<'_, F>
    where
        F: Fn(&mut Scan<'_>, &Item<'_>, &mut Results<T>) + Sync,
    {
        Walk {
            document: self,
            collect,
            batches: jobs::batches(&self.linker.home, reach).into_iter(),
            findings: None,
        }
    }

    /// Makes the report. It fails only if the root is not well-formed.
    pub(super) fn walk_to_check(&self) -> Result<(), Error> {
        let walk = Walk {
            document: self,
            collect: |_: &mut Scan<'_>, _: &Item<'_>, _: &mut Results<()>| {},
            batches: jobs::batches_to_check(&self.linker.home).into_iter(),
            findings: Some(Findings::default()),
        };
        walk.results().collect()
    }
}

impl<F> Walk<'_, F> {
    pub(super) fn results<T: Send>(mut self) -> impl Iterator<Item = Result<T, Error>>
    where
        F: Collect<T>,
    {
        std::iter::from_fn(move || self.next_batch())
            .flatten()
            .flatten()
    }

    /// Like [`Walk::results`], with a last step that must run on the calling thread. It does so
    /// while the other threads read on.
    pub(super) fn finished_by<T: Send, U>(
        mut self,
        finish: impl Fn(Result<T, Error>) -> Option<U>,
    ) -> impl Iterator<Item = U>
    where
        F: Collect<T> + Send,
    {
        let mut ahead = None;
        let next_finished = move || {
            let batch = ahead.take().or_else(|| self.next_batch())?;
            let finish_all = || {
                batch
                    .into_iter()
                    .flatten()
                    .filter_map(&finish)
                    .collect::<Vec<_>>()
            };
            Some(self.reading_ahead(&mut ahead, finish_all))
        };
        std::iter::from_fn(next_finished).flatten()
    }

    /// Gives `take` each result on the calling thread, while the other threads read on.
    pub(super) fn try_for_each<T: Send, E>(
        mut self,
        mut take: impl FnMut(Result<T, Error>) -> Result<(), E>,
    ) -> Result<(), E>
    where
        F: Collect<T> + Send,
    {
        let mut ahead = self.next_batch();
        while let Some(batch) = ahead.take() {
            let take_all = || batch.into_iter().flatten().try_for_each(&mut take);
            self.reading_ahead(&mut ahead, take_all)?;
        }
        Ok(())
    }

    /// Runs `work` on the calling thread, and meanwhile reads the next batch into `ahead`.
    fn reading_ahead<T: Send, U>(
        &mut self,
        ahead: &mut Option<Vec<Results<T>>>,
        work: impl FnOnce() -> U,
    ) -> U
    where
        F: Collect<T> + Send,
    {
        if self.batches.len() == 0 {
            return work();
        }
        rayon::in_place_scope(|scope| {
            scope.spawn(|_| *ahead = self.next_batch());
            work()
        })
    }

    fn next_batch<T: Send>(&mut self) -> Option<Vec<Results<T>>>
    where
        F: Collect<T>,
    {
        let batch = self.batches.next()?;
        let linker = &self.document.linker;
        let root = linker.home.root_site();
        let harvests = in_parallel(&batch, |job| match job {
            Job::Run(windows) if batch.len() == 1 => self.read_run(linker, &root, windows.clone()),
            Job::Run(windows) => self.read_run_apart(linker, &root, windows.clone()),
            Job::Text(position) => self.read_text(*position),
        });

        let mut whole = Harvest::joined(harvests);
        if let Some(failure) = whole.failure {
            self.batches = Vec::new().into_iter();
            if self.findings.take().is_some() {
                self.document.report.get_or_init(|| failure.clone().into());
            }
            whole.results.push(vec![Err(failure)]);
        }

        if let Some(findings) = &mut self.findings {
            findings.append(whole.findings);
        }
        if let Some(findings) = self.findings.take_if(|_| self.batches.len() == 0) {
            // It is made outside the cell: a thread that waits in there could be given work that waits for it.
            let report = self.document.conclude(findings);
            self.document.report.get_or_init(|| report);
        }
        Some(whole.results)
    }

    /// Reads an included text. One that is broken gives a finding and nothing else.
    fn read_text<T: Send>(&self, position: usize) -> Harvest<T>
    where
        F: Collect<T>,
    {
        let home = &self.document.linker.home;
        let read = home.text(position).and_then(|site| {
            // A linker of its own lets go of the files that this text points to.
            let linker = Arc::new(self.document.linker.fresh());
            if let Some(listener) = &linker.options().on_text {
                listener(site.source().file.name());
            }

            let runs: Vec<_> = jobs::runs(0..site.source().windows().len()).collect();
            let mut harvest = Harvest::joined(in_parallel(&runs, |run| {
                self.read_run_apart(&linker, &site, run.clone())
            }));
            if let Some(failure) = harvest.failure {
                return Err(failure);
            }
            if self.findings.is_some() {
                self.document
                    .close_file(&linker, &site, &mut harvest.findings);
                harvest.findings.diagnostics.detach();
            }
            Ok(harvest)
        });

        read.unwrap_or_else(|error| {
            let mut harvest = Harvest::joined(Vec::new());
            harvest
                .findings
                .diagnostics
                .push(home.text_failure(position, &error));
            harvest
        })
    }

    /// Reads a run while other threads read others.
    fn read_run_apart<T>(&self, linker: &Linker, site: &Site, windows: Range<usize>) -> Harvest<T>
    where
        F: Collect<T>,
    {
        let linker = Arc::new(linker.for_one_thread());
        self.read_run(&linker, &site.for_one_thread(), windows)
    }

    fn read_run<T>(&self, linker: &Arc<Linker>, site: &Site, windows: Range<usize>) -> Harvest<T>
    where
        F: Collect<T>,
    {
        let mut scan = Scan::new(self.document, linker, site, self.findings.is_some());
        let mut results = Vec::new();
        let mut windows = site.source().windows()[windows].iter();
        let read = windows.try_for_each(|window| {
            scan.read(window, |scan, item| {
                (self.collect)(scan, item, &mut results)
            })
        });

        Harvest {
            results: vec![results],
            findings: scan.into_findings(),
            failure: read.err(),
        }
    }
}

impl<T> Harvest<T> {
    /// All up to the first failure.
    fn joined(parts: Vec<Self>) -> Self {
        let mut whole = Self {
            results: Vec::new(),
            findings: Findings::default(),
            failure: None,
        };
        for mut part in parts {
            whole.results.append(&mut part.results);
            whole.findings.append(part.findings);
            if part.failure.is_some() {
                whole.failure = part.failure;
                break;
            }
        }
        whole
    }
}

//! A document cut into pieces of work for the threads.

use std::ops::Range;

use rayon::prelude::*;

use crate::source::Assembly;

/// How many windows one thread reads in a row. They share its caches.
const WINDOWS_PER_RUN: usize = 16;

/// A batch keeps each thread busy for this many jobs, so that few wait for the last.
const RUNS_PER_THREAD: usize = 6;
const TEXTS_PER_THREAD: usize = 4;

/// A batch has at least one job for each thread, and beyond that at most this much text.
const MOST_BATCH_BYTES: usize = 32 << 20;

pub(super) enum Job {
    /// These windows of the root.
    Run(Range<usize>),
    /// The included text at this position.
    Text(usize),
}

/// Which files of a document are read.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Reach {
    Root,
    Whole,
}

/// The jobs in document order, in the batches whose results are held at once.
pub(super) fn batches(document: &Assembly, reach: Reach) -> Vec<Vec<Job>> {
    cut(document, reach, Batcher::default())
}

/// Checking alone holds no results. So a file is not cut into batches, at whose ends threads idle.
pub(super) fn batches_to_check(document: &Assembly) -> Vec<Vec<Job>> {
    let batcher = Batcher {
        keeps_runs_together: true,
        ..Batcher::default()
    };
    cut(document, Reach::Whole, batcher)
}

fn cut(document: &Assembly, reach: Reach, mut batcher: Batcher) -> Vec<Vec<Job>> {
    let windows = document.root().windows();

    let mut done = 0;
    if reach == Reach::Whole {
        for (position, (include, size)) in document.texts().enumerate() {
            // Each include begins a window.
            let next = windows.partition_point(|window| window.range.start < include);
            batcher.add_runs(done..next);
            batcher.add_text(position, size);
            done = next;
        }
    }
    batcher.add_runs(done..windows.len());
    batcher.finish()
}

/// A file's windows, in runs.
pub(super) fn runs(windows: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    let end = windows.end;
    windows
        .step_by(WINDOWS_PER_RUN)
        .map(move |start| start..end.min(start + WINDOWS_PER_RUN))
}

/// The results in order. One job is not worth waking a thread for.
pub(super) fn in_parallel<J: Sync, T: Send>(
    jobs: &[J],
    work: impl Fn(&J) -> T + Sync + Send,
) -> Vec<T> {
    match jobs {
        [] => Vec::new(),
        [only] => vec![work(only)],
        _ => jobs.par_iter().with_max_len(1).map(work).collect(),
    }
}

#[derive(Default)]
struct Batcher {
    keeps_runs_together: bool,
    full: Vec<Vec<Job>>,
    jobs: Vec<Job>,
    windows: usize,
    texts: usize,
    text_bytes: usize,
}

impl Batcher {
    fn add_runs(&mut self, windows: Range<usize>) {
        for run in runs(windows) {
            self.windows += run.len();
            self.jobs.push(Job::Run(run));

            // The second test spares a small file the start of the thread pool.
            let per_thread = WINDOWS_PER_RUN * RUNS_PER_THREAD;
            if !self.keeps_runs_together
                && self.windows >= per_thread
                && self.windows >= per_thread * rayon::current_num_threads()
            {
                self.close();
            }
        }
    }

    fn add_text(&mut self, position: usize, size: usize) {
        self.texts += 1;
        self.text_bytes += size;
        self.jobs.push(Job::Text(position));

        let threads = rayon::current_num_threads();
        let is_large = self.texts >= threads && self.text_bytes >= MOST_BATCH_BYTES;
        if is_large || self.texts >= TEXTS_PER_THREAD * threads {
            self.close();
        }
    }

    fn close(&mut self) {
        if !self.jobs.is_empty() {
            self.full.push(std::mem::take(&mut self.jobs));
        }
        self.windows = 0;
        self.texts = 0;
        self.text_bytes = 0;
    }

    fn finish(mut self) -> Vec<Vec<Job>> {
        self.close();
        self.full
    }
}

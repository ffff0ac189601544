//! Work on many files at once, with output in the files' order and memory that stays level.

use std::path::PathBuf;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use rayon::prelude::*;
use tei_fs::{Document, Error};

use super::setting::is_stdin;
use super::sink::Event;
use super::{Output, Setting, Sink, Stop};
use crate::args::{Paths, Reading};
use crate::render::visible;

/// A larger file is read alone, on all threads, and its output does not wait.
const SMALL_FILE: u64 = 1 << 20;
/// What each thread is given of small files at a time, in bytes and in files.
const BATCH_BYTES: u64 = 2 << 20;
const BATCH_FILES: usize = 64;
/// Output may wait for its turn up to this multiple of its file's size.
const MAX_GROWTH: u64 = 30;
const USUAL_COMPRESSION: u64 = 10;

pub struct Corpus {
    setting: Setting,
    inputs: Vec<Input>,
}

struct Input {
    path: PathBuf,
    /// About the size of the text. Only a regular file has one.
    size: Option<u64>,
    /// The document, if a second pass cannot or need not read it again.
    kept: Option<Box<OnceLock<Result<Document, Error>>>>,
    was_read: AtomicBool,
}

#[derive(Clone, Copy, PartialEq)]
enum Pass {
    First,
    /// Leaves out the findings and the unreadable files that the first pass has reported.
    Second,
}

impl Corpus {
    pub fn new(
        Paths { paths }: &Paths,
        options: &Reading,
        output: &mut Output,
    ) -> Result<Self, Stop> {
        if paths.iter().filter(|path| is_stdin(path)).count() > 1 {
            return Err(Stop::Refused(
                "`-` is given twice, but standard input can be read only once".into(),
            ));
        }
        let setting = Setting::new(options, output)?;
        let mut inputs = Vec::new();
        for paths in paths.chunk_by(|a, b| is_stdin(a) == is_stdin(b)) {
            let files = if is_stdin(&paths[0]) {
                vec![Ok(paths[0].clone())]
            } else {
                setting.reader.files(paths)
            };
            for file in files {
                match file {
                    Ok(path) => inputs.push(Input::new(path)),
                    Err(error) => output.failure(&error)?,
                }
            }
        }
        match &mut inputs[..] {
            [] if !output.has_failed() => {
                let folders: Vec<_> = paths.iter().map(|path| path.to_string_lossy()).collect();
                output.refuse(&format!("there is no XML file in {}", folders.join(" or ")))?;
            }
            [only] => only.kept = Some(Box::default()),
            _ => {}
        }
        Ok(Self { setting, inputs })
    }

    /// How many files have been read, and how many could not be.
    pub fn files_read(&self) -> (usize, usize) {
        let read = self
            .inputs
            .iter()
            .filter(|input| input.was_read.load(Relaxed))
            .count();
        (read, self.inputs.len() - read)
    }

    /// Reports each file's findings and runs `work` on it. `gather` gets the items that `work`
    /// gives, in order. Files that cannot be read are reported and passed over.
    pub fn run<T: Send>(
        &self,
        output: &mut Output,
        work: impl Fn(&Document, &mut Sink<'_, T>) -> Result<(), Stop> + Sync,
        gather: impl FnMut(T),
    ) -> Result<(), Stop> {
        self.pass(Pass::First, output, work, gather)
    }

    /// Goes over the files again after [`run`](Self::run).
    pub fn run_again<T: Send>(
        &self,
        output: &mut Output,
        work: impl Fn(&Document, &mut Sink<'_, T>) -> Result<(), Stop> + Sync,
        gather: impl FnMut(T),
    ) -> Result<(), Stop> {
        self.pass(Pass::Second, output, work, gather)
    }

    fn pass<T: Send>(
        &self,
        pass: Pass,
        output: &mut Output,
        work: impl Fn(&Document, &mut Sink<'_, T>) -> Result<(), Stop> + Sync,
        mut gather: impl FnMut(T),
    ) -> Result<(), Stop> {
        let visit = |input: &Input, take: &mut dyn FnMut(Event<T>) -> Result<(), Stop>| {
            self.visit(input, pass, &work, &mut Sink(take))
        };
        let held = |input: &Input| {
            let (mut events, mut room) = (Vec::new(), input.size?.max(4096) * MAX_GROWTH);
            let outcome = visit(input, &mut |event| {
                room = room
                    .checked_sub(event.weight() as u64)
                    .ok_or(Stop::Overflow)?;
                events.push(event);
                Ok(())
            });
            outcome.ok().map(|()| events)
        };
        output.console.start_progress(self.inputs.len());
        let mut done = 0;
        while let Some(next) = self.inputs.get(done) {
            output
                .console
                .progress(done, visible(&next.path.to_string_lossy()).into());
            let batch = batch(&self.inputs[done..]);
            let results: Vec<_> = match batch {
                [_] => vec![None],
                _ => batch.par_iter().with_max_len(1).map(held).collect(),
            };
            for (input, events) in batch.iter().zip(results) {
                let mut deliver = |event: Event<T>| event.deliver(output, &mut gather);
                match events {
                    Some(events) => events.into_iter().try_for_each(deliver)?,
                    None => visit(input, &mut deliver)?,
                }
            }
            done += batch.len();
        }
        output.console.end_progress();
        Ok(())
    }

    fn visit<T>(
        &self,
        input: &Input,
        pass: Pass,
        work: impl Fn(&Document, &mut Sink<'_, T>) -> Result<(), Stop>,
        sink: &mut Sink<'_, T>,
    ) -> Result<(), Stop> {
        let read = || self.setting.read(&input.path);
        let document = match (&input.kept, pass) {
            (_, Pass::Second) if !input.was_read.load(Relaxed) => return Ok(()),
            (Some(kept), _) => kept.get_or_init(read),
            (None, Pass::First) => &read(),
            (None, Pass::Second) => &self.setting.reader.open(&input.path),
        };
        sink.each(
            [document.as_ref().map_err(Error::clone)],
            |sink, document| {
                if pass == Pass::First {
                    input.was_read.store(true, Relaxed);
                    for finding in document.diagnostics() {
                        sink.0(Event::Finding(finding.clone()))?;
                    }
                }
                work(document, sink)
            },
        )
    }
}

impl Input {
    fn new(path: PathBuf) -> Self {
        let file = path
            .metadata()
            .ok()
            .filter(|metadata| metadata.is_file() && !is_stdin(&path));
        let packing = if path.extension().is_some_and(|it| it == "gz") {
            USUAL_COMPRESSION
        } else {
            1
        };
        let size = file.map(|file| file.len() * packing);
        Self {
            path,
            size,
            kept: size.is_none().then(Box::default),
            was_read: AtomicBool::new(false),
        }
    }
}

/// The first inputs: one, or as many small ones as are read together.
fn batch(inputs: &[Input]) -> &[Input] {
    let threads = rayon::current_num_threads();
    let mut room = BATCH_BYTES * threads as u64;
    let fits = |input: &&Input| {
        let left = input
            .size
            .filter(|&size| size <= SMALL_FILE)
            .and_then(|size| room.checked_sub(size));
        left.map(|left| room = left).is_some()
    };
    let count = if threads == 1 {
        1
    } else {
        inputs
            .iter()
            .take(BATCH_FILES * threads)
            .take_while(fits)
            .count()
    };
    &inputs[..count.max(1)]
}

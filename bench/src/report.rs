//! The comparisons, each printed as a row of a Markdown table. Results that disagree are an error.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

use crate::growth::DIMENSIONS;
use crate::measure::{Line, Run, files, median, run, side_by_side};
use crate::{Options, corpus};

macro_rules! line {
    ($($word:expr),*) => { vec![$(OsString::from($word)),*] };
}

#[derive(Clone, Copy)]
enum Shape {
    Inline,
    Pointing,
    Folder,
}

#[derive(Clone, Copy)]
enum Target {
    AtMost(f64),
    /// The peer's time over ours.
    Faster(f64),
}

pub(crate) struct Bench<'a> {
    options: &'a Options,
    this: PathBuf,
    teifs: PathBuf,
    python: OsString,
}

impl Shape {
    fn name(self) -> &'static str {
        match self {
            Self::Inline => "inline",
            Self::Pointing => "pointing",
            Self::Folder => "small files",
        }
    }
}

fn row(job: &str, unit: &str, ours: f64, (peer, theirs): (&str, f64), target: Target) {
    let (ratio, holds, target) = match target {
        Target::AtMost(most) => (
            ours / theirs,
            ours / theirs <= most,
            format!("at most {most}×"),
        ),
        Target::Faster(least) => (
            theirs / ours,
            theirs / ours >= least,
            format!("at least {least}× as fast"),
        ),
    };
    let digits = if unit == "MB" { 0 } else { 2 };
    let verdict = if holds { "" } else { ": **missed**" };
    println!(
        "| {job} | {ours:.digits$} {unit} | {peer} {theirs:.digits$} {unit} | {ratio:.2}× | {target}{verdict} |"
    );
}

fn works(line: &Line) -> bool {
    let mut command = Command::new(&line[0]);
    let works = command
        .args(&line[1..])
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .status()
        .is_ok_and(|it| it.success());
    if !works {
        println!("| left out, as {line:?} fails | | | | |");
    }
    works
}

fn peer_script(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("peers")
        .join(name)
}

impl<'a> Bench<'a> {
    pub(crate) fn new(options: &'a Options) -> Result<Self> {
        let this = std::env::current_exe()?;
        let teifs = this.with_file_name(format!("teifs{}", std::env::consts::EXE_SUFFIX));
        Ok(Self {
            options,
            this,
            teifs,
            python: std::env::var_os("PYTHON").unwrap_or_else(|| "python3".into()),
        })
    }

    /// Makes the corpus, unless an earlier run has.
    fn corpus(&self, shape: Shape, megabytes: usize) -> Result<PathBuf> {
        let path = self
            .options
            .folder
            .join(format!("{}-{megabytes}", shape.name().replace(' ', "-")));
        if !path.exists() {
            let unfinished = path.with_extension("part");
            let make = match shape {
                Shape::Inline => corpus::inline,
                Shape::Pointing => corpus::pointing,
                Shape::Folder => corpus::folder,
            };
            make(&unfinished, megabytes * 1_000_000)?;
            std::fs::rename(unfinished, &path)?;
        }
        Ok(path)
    }

    fn compare(&self, lines: &[Line]) -> Result<Vec<Run>> {
        side_by_side(lines, self.options.runs, 0)
    }

    pub(crate) fn check(&self) -> Result<()> {
        let has_jing = works(&line!["jing", &self.options.schema]);
        for shape in [Shape::Inline, Shape::Pointing, Shape::Folder] {
            let path = self.corpus(shape, self.options.megabytes)?;
            let check = |jobs| line![&self.teifs, "check", "--jobs", jobs, &path];
            let mut lines = vec![
                check("2"),
                check("1"),
                line![&self.this, "job", "parse", &path],
            ];
            if has_jing {
                lines.push(
                    [
                        line!["jing", &self.options.schema],
                        files(&path)?.into_iter().map(Into::into).collect(),
                    ]
                    .concat(),
                );
            }
            let runs = self.compare(&lines)?;
            let ours = run(&line![&self.teifs, "query", "--count", "[]", &path], 0)?.output;
            // The inline corpus has three more in the ranges of its declaration.
            let declared = if matches!(shape, Shape::Inline) { 3 } else { 0 };
            ensure!(
                ours.parse::<usize>()? + declared == runs[2].output.parse()?,
                "we count {ours} fs, roxmltree {}",
                runs[2].output
            );
            let job = |threads| format!("`check`, {}, {threads}", shape.name());
            row(
                &job("2 threads"),
                "s",
                runs[0].seconds,
                ("roxmltree", runs[2].seconds),
                Target::AtMost(1.0),
            );
            row(
                &job("1 thread"),
                "s",
                runs[1].seconds,
                ("roxmltree", runs[2].seconds),
                Target::AtMost(2.0),
            );
            if let Some(jing) = runs.get(3) {
                row(
                    &job("2 threads"),
                    "s",
                    runs[0].seconds,
                    ("Jing", jing.seconds),
                    Target::Faster(4.0),
                );
            }
        }
        Ok(())
    }

    pub(crate) fn records(&self) -> Result<()> {
        if works(&line![&self.python, "-c", "import lxml"]) {
            let path = self.corpus(Shape::Inline, self.options.megabytes)?;
            let runs = self.compare(&[
                line![&self.this, "job", "records", &path],
                line![&self.python, peer_script("records.py"), &path],
            ])?;
            ensure!(
                runs[0].output == runs[1].output,
                "we read {}, lxml {}",
                runs[0].output,
                runs[1].output
            );
            row(
                "Reading into derived types, inline",
                "s",
                runs[0].seconds,
                ("lxml", runs[1].seconds),
                Target::Faster(5.0),
            );
        }
        Ok(())
    }

    pub(crate) fn unify(&self) -> Result<()> {
        if !works(&line![&self.python, "-c", "import nltk"]) {
            return Ok(());
        }
        let lines = [
            line![&self.this, "job", "unify"],
            line![&self.python, peer_script("unify.py")],
        ];
        let (mut times, mut results) = ([Vec::new(), Vec::new()], Vec::new());
        for side in (0..self.options.runs).flat_map(|_| [0, 1]) {
            let output = run(&lines[side], 0)?.output;
            let (seconds, result) = output.split_once(' ').context("no result")?;
            times[side].push(seconds.parse::<f64>()? * 1e6);
            results.push(result.to_owned());
        }
        ensure!(
            results.iter().all(|result| *result == results[0]),
            "the results differ: {results:?}"
        );
        let [ours, theirs] = times.map(|times| median(times, |time| *time));
        row(
            "One unification",
            "µs",
            ours,
            ("NLTK", theirs),
            Target::Faster(100.0),
        );
        Ok(())
    }

    pub(crate) fn memory(&self) -> Result<()> {
        let size = self.options.megabytes;
        for (shape, megabytes) in [Shape::Inline, Shape::Pointing]
            .into_iter()
            .flat_map(|shape| [(shape, size), (shape, 10 * size)])
        {
            let path = self.corpus(shape, megabytes)?;
            let mut jobs = vec![
                ("`check`", line![&self.teifs, "check", &path]),
                ("`query`", line![&self.teifs, "query", "[]", &path]),
                ("`annotations`", line![&self.teifs, "annotations", &path]),
            ];
            jobs.extend(
                matches!(shape, Shape::Inline)
                    .then(|| ("derived types", line![&self.this, "job", "records", &path])),
            );
            for (job, line) in jobs {
                let job = format!("Peak memory, {job}, {}", shape.name());
                row(
                    &job,
                    "MB",
                    run(&line, 0)?.peak_megabytes,
                    ("the file,", megabytes as f64),
                    Target::AtMost(2.0),
                );
            }
        }
        let [few, many] = self.tenfold(Shape::Folder, 5 * size)?;
        row(
            "Peak memory, `check`, ten times the files",
            "MB",
            many.peak_megabytes,
            ("a tenth,", few.peak_megabytes),
            Target::AtMost(1.2),
        );
        Ok(())
    }

    pub(crate) fn growth(&self) -> Result<()> {
        let report = |name: &str, [small, large]: [Run; 2]| {
            row(
                &format!("`check`, ten times the {name}"),
                "s",
                large.seconds,
                ("a tenth,", small.seconds),
                Target::AtMost(12.0),
            );
        };
        report("size", self.tenfold(Shape::Inline, self.options.megabytes)?);
        for dimension in DIMENSIONS {
            let mut lines = Vec::new();
            for size in [dimension.size, 10 * dimension.size] {
                let path = self
                    .options
                    .folder
                    .join(format!("{}-{size}", dimension.name.replace(' ', "-")));
                std::fs::write(&path, (dimension.document)(size))?;
                lines.push(line![&self.teifs, "check", "--format", "short", path]);
            }
            let runs = side_by_side(&lines, self.options.runs, dimension.has_faults.into())?;
            report(dimension.name, [runs[0].clone(), runs[1].clone()]);
        }
        Ok(())
    }

    /// `check` on a tenth of the corpus, and on the whole.
    fn tenfold(&self, shape: Shape, whole: usize) -> Result<[Run; 2]> {
        let check = |megabytes| {
            Ok::<_, anyhow::Error>(line![&self.teifs, "check", self.corpus(shape, megabytes)?])
        };
        let runs = self.compare(&[check(whole.div_ceil(10))?, check(whole)?])?;
        Ok([runs[0].clone(), runs[1].clone()])
    }
}

//! Where data and findings go, and the exit status that follows from them.

use std::io::ErrorKind;
use std::process::ExitCode;

use tei_fs::{Code, Diagnostic, Error};

use super::console::Console;
use super::{Answer, Stop};
use crate::args::Policy;
use crate::render::{Frame, visible};
use crate::report::{Report, Style, failure};

pub struct Output {
    pub(super) console: Console,
    report: Report,
    /// Some part of the job could not be done.
    failed: bool,
    /// The start of a frame that may not be needed, and the record that waits for a second.
    undecided: Option<(&'static str, Option<String>)>,
}

impl Output {
    pub fn new(policy: &Policy, style: Style) -> Self {
        let console = Console::new();
        Self {
            report: Report::new(policy.clone(), style, console.is_terminal()),
            console,
            failed: false,
            undecided: None,
        }
    }

    pub fn is_terminal(&self) -> bool {
        self.console.is_terminal()
    }

    pub fn report(&self) -> &Report {
        &self.report
    }

    pub fn has_failed(&self) -> bool {
        self.failed
    }

    pub fn print(&mut self, data: impl AsRef<[u8]>) -> Result<(), Stop> {
        self.console.write(data.as_ref()).map_err(Stop::Output)
    }

    /// Prints one value or row.
    pub fn record(&mut self, text: String) -> Result<(), Stop> {
        if text.is_empty() {
            return Ok(());
        }
        match self.undecided.take() {
            None => return self.print(text),
            Some((start, Some(first))) => return self.print([start, &first, &text].concat()),
            Some((start, None)) => self.undecided = Some((start, Some(text))),
        }
        Ok(())
    }

    /// Puts a frame around the records that `fill` prints.
    pub fn framed(
        &mut self,
        frame: Frame,
        fill: impl FnOnce(&mut Self) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        if frame.only_for_several {
            self.undecided = Some((frame.start, None));
        } else {
            self.print(frame.start)?;
        }
        fill(self)?;
        match self.undecided.take() {
            None => self.print(frame.end),
            Some((_, Some(only))) => self.print(only),
            Some((start, None)) => self.print([start, frame.end].concat()),
        }
    }

    /// Writes a line to standard error.
    pub fn tell(&mut self, line: &str) -> Result<(), Stop> {
        self.console.flush().map_err(Stop::Output)?;
        self.console.tell(&format!("{}\n", visible(line)));
        Ok(())
    }

    pub fn finding(&mut self, finding: &Diagnostic) -> Result<(), Stop> {
        if self.report.is_aside()
            && matches!(finding.code(), Code::MalformedXml | Code::LimitExceeded)
        {
            return self.failure(&finding.clone().into());
        }
        let text = self.report.add(finding);
        self.show(text)
    }

    /// Reports what could not be read. To `check`, a fault with a place is just a finding.
    pub fn failure(&mut self, error: &Error) -> Result<(), Stop> {
        match error.to_diagnostic() {
            Some(finding) if !self.report.is_aside() => self.finding(&finding),
            Some(finding) => {
                self.failed = true;
                let text = self.report.add_failure(&finding);
                self.show(text)
            }
            None => self.refuse(error.message()),
        }
    }

    pub fn refuse(&mut self, reason: &str) -> Result<(), Stop> {
        self.failed = true;
        self.tell(&format!("error: {reason}"))
    }

    pub fn finish(mut self, outcome: Result<Answer, Stop>) -> ExitCode {
        self.console.end_progress();
        let flushed = self.console.flush().map_err(Stop::Output);
        if self.report.is_aside() && !matches!(outcome, Err(Stop::Output(_))) {
            self.console.tell(&self.report.left_out());
        }
        let complaint = match outcome.and_then(|answer| flushed.map(|()| answer)) {
            Ok(answer) => return self.status(answer),
            // The reader has all that it wants.
            Err(Stop::Output(cause)) if cause.kind() == ErrorKind::BrokenPipe => {
                return self.status(self.report.answer());
            }
            Err(Stop::Output(cause)) => format!("error: cannot write the output: {cause}\n"),
            Err(Stop::Failed(error)) => failure(&error),
            Err(Stop::Refused(reason)) => format!("error: {}\n", visible(&reason)),
            Err(Stop::Overflow) => unreachable!("such a file is done again with nothing waiting"),
        };
        self.console.tell(&complaint);
        ExitCode::from(2)
    }

    fn status(&self, answer: Answer) -> ExitCode {
        ExitCode::from(if self.failed {
            2
        } else {
            u8::from(answer == Answer::No)
        })
    }

    fn show(&mut self, finding: Option<String>) -> Result<(), Stop> {
        match finding {
            Some(text) if self.report.is_aside() => self.tell(text.trim_end()),
            Some(text) => self.print(text),
            None => Ok(()),
        }
    }
}

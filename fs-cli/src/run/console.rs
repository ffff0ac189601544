//! Standard output, standard error, and the progress bar that must keep out of their way.

use std::io::{self, IsTerminal, Write};
use std::thread;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

const BUFFER: usize = 64 << 10;
/// A run shorter than this shows no bar.
const PATIENCE: Duration = Duration::from_secs(1);

pub struct Console {
    buffer: Vec<u8>,
    is_terminal: bool,
    bar: ProgressBar,
}

impl Console {
    pub fn new() -> Self {
        Self {
            buffer: Vec::new(),
            is_terminal: io::stdout().is_terminal(),
            bar: ProgressBar::hidden(),
        }
    }

    pub fn is_terminal(&self) -> bool {
        self.is_terminal
    }

    pub fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        if !self.is_terminal && self.buffer.len() + bytes.len() < BUFFER {
            self.buffer.extend_from_slice(bytes);
            return Ok(());
        }
        self.flush()?;
        self.send(bytes)
    }

    pub fn flush(&mut self) -> io::Result<()> {
        let sent = self.send(&self.buffer);
        self.buffer.clear();
        sent
    }

    /// Writes to standard error, whose own failure there is nowhere to report.
    pub fn tell(&self, text: &str) {
        self.bar
            .suspend(|| _ = io::stderr().write_all(text.as_bytes()));
    }

    /// Starts a pass over some files.
    pub fn start_progress(&mut self, files: usize) {
        self.end_progress();
        if !io::stderr().is_terminal() {
            return;
        }
        let template = match files {
            1 => "{spinner} {elapsed} {wide_msg}",
            _ => "[{bar:30}] {human_pos}/{human_len} files, {elapsed} {wide_msg}",
        };
        let style = ProgressStyle::with_template(template).expect("the templates are well-formed");
        self.bar = ProgressBar::with_draw_target(Some(files as u64), ProgressDrawTarget::hidden())
            .with_style(style.progress_chars("=> "));
        let bar = self.bar.downgrade();
        thread::spawn(move || {
            thread::sleep(PATIENCE);
            if let Some(bar) = bar.upgrade().filter(|bar| !bar.is_finished()) {
                bar.set_draw_target(ProgressDrawTarget::stderr());
                bar.enable_steady_tick(Duration::from_millis(200));
            }
        });
    }

    pub fn progress(&self, done: usize, current: String) {
        self.bar.set_position(done as u64);
        self.bar.set_message(current);
    }

    pub fn end_progress(&self) {
        self.bar.finish_and_clear();
    }

    fn send(&self, bytes: &[u8]) -> io::Result<()> {
        if bytes.is_empty() {
            Ok(())
        } else if self.is_terminal {
            // This stream drops the colours under NO_COLOR.
            self.bar.suspend(|| {
                anstream::stdout()
                    .write_all(bytes)
                    .and_then(|()| io::stdout().flush())
            })
        } else {
            io::stdout()
                .write_all(bytes)
                .and_then(|()| io::stdout().flush())
        }
    }
}

//! A folder to make files in and run the command from.

use std::fs;
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

pub const TEIFS: &str = env!("CARGO_BIN_EXE_teifs");

pub struct Scratch(TempDir);

#[derive(Debug, PartialEq)]
pub struct Run {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Scratch {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    /// Writes `content` inside a TEI `div`, from line 2 on.
    pub fn tei(&self, name: &str, content: &str) -> &Self {
        let text = format!("<div xmlns=\"http://www.tei-c.org/ns/1.0\">\n{content}</div>");
        fs::write(self.0.path().join(name), text).unwrap();
        self
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(TEIFS);
        command.args(arguments).current_dir(self.0.path());
        command
    }

    pub fn run(&self, arguments: &[&str]) -> Run {
        let output = self.command(arguments).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Run {
            status: output.status.code(),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }

    /// The output of a run that must succeed.
    pub fn stdout(&self, arguments: &[&str]) -> String {
        let run = self.run(arguments);
        assert_eq!(run.status, Some(0), "{arguments:?}: {}", run.stderr);
        run.stdout
    }
}

pub fn json_lines(text: &str) -> Vec<Value> {
    text.lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

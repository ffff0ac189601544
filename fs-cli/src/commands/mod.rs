//! The commands. Each has its arguments beside what it does with them.

mod annotations;
mod check;
mod compare;
mod convert;
mod declare;
mod operand;
mod query;
mod show;
mod words;

use clap::{CommandFactory, Subcommand};
use clap_complete::Shell;

use crate::args::{Arguments, Reading};
use crate::report::Style;
use crate::run::{Answer, Output, Stop};

#[derive(Subcommand)]
pub enum Command {
    Check(check::Check),
    Show(show::Show),
    Annotations(annotations::Annotations),
    Query(query::Query),
    Unify(compare::Unify),
    Subsumes(compare::Subsumes),
    Infer(declare::Infer),
    Generate(declare::Generate),
    Convert(convert::Convert),
    /// Print the script that lets a shell complete commands and options
    #[command(
        after_help = "Example:\n  teifs completions bash > ~/.local/share/bash-completion/completions/teifs"
    )]
    Completions {
        /// The shell to write it for
        shell: Shell,
    },
}

impl Command {
    pub fn report_style(&self) -> Style {
        match self {
            Self::Check(check) => Style::Main(check.format),
            _ => Style::Aside,
        }
    }

    pub fn run(&self, options: &Reading, output: &mut Output) -> Result<Answer, Stop> {
        match self {
            Self::Check(command) => command.run(options, output),
            Self::Show(command) => command.run(options, output),
            Self::Annotations(command) => command.run(options, output),
            Self::Query(command) => command.run(options, output),
            Self::Unify(command) => command.run(options, output),
            Self::Subsumes(command) => command.run(options, output),
            Self::Infer(command) => command.run(options, output),
            Self::Generate(command) => command.run(options, output),
            Self::Convert(command) => command.run(options, output),
            Self::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(*shell, &mut Arguments::command(), "teifs", &mut script);
                output.print(script).map(|()| Answer::Yes)
            }
        }
    }
}

//! The `teifs` command: check, show, query and convert TEI feature structures.

mod args;
mod commands;
mod render;
mod report;
mod run;

use std::process::ExitCode;

use clap::Parser;

use args::Arguments;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    let Arguments { command, common } = Arguments::parse();
    let mut output = run::Output::new(&common.policy, command.report_style());
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(common.jobs.map_or(0, usize::from))
        .stack_size(8 << 20);
    let outcome = match pool.build_global() {
        // Running inside the pool keeps the number of busy threads at `--jobs`.
        Ok(()) => rayon::scope(|_| command.run(&common.reading, &mut output)),
        Err(cause) => Err(run::Stop::Refused(format!(
            "cannot start the threads: {cause}; try a smaller --jobs"
        ))),
    };
    output.finish(outcome)
}

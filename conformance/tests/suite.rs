//! Every check of the suite as a test.

use std::process::ExitCode;

fn main() -> ExitCode {
    let arguments = libtest_mimic::Arguments::from_args();
    let checks = conformance::checks().into_iter();
    let trials = checks.map(|check| check.into_trial(&arguments)).collect();
    libtest_mimic::run(&arguments, trials).exit_code()
}

//! Runs the real `teifs` binary. `SNAPSHOTS=overwrite` rewrites the expected output of transcripts.

mod habits;
mod hostile;
mod peers;
mod scratch;
#[cfg(unix)]
mod transcript;

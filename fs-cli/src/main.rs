//! The `teifs` command.

fn main() {}

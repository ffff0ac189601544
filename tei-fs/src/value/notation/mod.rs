//! The text form of values, such as `word[case: nom | acc, number: #1 sg, agrees: #1]`.

mod parse;
mod print;
mod scanner;

pub(super) use parse::{Words, parse};

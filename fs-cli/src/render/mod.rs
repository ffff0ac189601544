//! Values as text: matrices for the terminal, HTML and LaTeX, and JSON and tables for programs.

mod block;
mod cells;
mod escape;
mod figure;
pub mod html;
pub mod json;
mod latex;
mod listing;
mod matrix;
pub mod table;

pub use escape::{visible, visible_lines, visible_xml};
pub use listing::{Format, Frame, Listed, caption};

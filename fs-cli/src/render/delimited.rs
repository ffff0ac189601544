//! Tables with tabs or commas, quoted as RFC 4180 says.

use std::borrow::Cow;
use std::sync::atomic::{AtomicBool, Ordering};

use fs_table::escape::{backslashed, replace, visible_lines};

/// A spreadsheet runs a cell that starts with one of these.
const FORMULA_SIGNS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];

/// What cells are changed to protect.
#[derive(Clone, Copy)]
pub enum Guard {
    /// Spreadsheets from formulas, and terminals from control characters and direction marks.
    Full,
    /// Only the terminal that the table is printed on, from control characters.
    Terminal,
    None,
}

pub struct Delimited {
    delimiter: u8,
    guard: Guard,
    /// For each byte, whether a cell that has it may need quotes or the guard.
    is_suspect: [bool; 256],
    has_guarded: AtomicBool,
}

impl Delimited {
    pub fn new(delimiter: u8, guard: Guard) -> Self {
        let is_suspect = std::array::from_fn(|byte| match byte as u8 {
            // In UTF-8, the controls beyond ASCII and the direction marks begin with these.
            0xC2 | 0xE2 => true,
            byte => byte == delimiter || byte == b'"' || byte.is_ascii_control(),
        });
        Self {
            delimiter,
            guard,
            is_suspect,
            has_guarded: AtomicBool::new(false),
        }
    }

    /// Whether the guard has changed a cell.
    pub fn has_guarded(&self) -> bool {
        self.has_guarded.load(Ordering::Relaxed)
    }

    /// The cell as it stands in a line.
    pub fn encode<'a>(&self, cell: &'a str) -> Cow<'a, str> {
        // Nearly every cell is plain, and one look at its bytes shows that.
        if !starts_like_formula(cell)
            && !cell.bytes().any(|byte| self.is_suspect[usize::from(byte)])
        {
            return cell.into();
        }

        let guarded = match self.guard {
            Guard::Full => without_formula(visible_lines(cell)),
            Guard::Terminal => {
                let is_command = |c: char| c.is_control() && !matches!(c, '\n' | '\t');
                replace(cell, is_command, backslashed)
            }
            Guard::None => cell.into(),
        };
        if guarded.len() != cell.len() {
            self.has_guarded.store(true, Ordering::Relaxed);
        }

        let needs_quotes = |byte| byte == self.delimiter || matches!(byte, b'"' | b'\n' | b'\r');
        if guarded.bytes().any(needs_quotes) {
            format!("\"{}\"", guarded.replace('"', "\"\"")).into()
        } else {
            guarded
        }
    }

    /// Appends the line of these encoded cells.
    pub fn push_line(&self, cells: &[impl AsRef<str>], lines: &mut Vec<u8>) {
        // Readers skip a blank line, so a lone blank cell is quoted.
        if let [only] = cells
            && only.as_ref().trim_ascii().is_empty()
        {
            return lines.extend(format!("\"{}\"\n", only.as_ref()).bytes());
        }

        for (index, cell) in cells.iter().map(AsRef::as_ref).enumerate() {
            if index > 0 {
                lines.push(self.delimiter);
            }
            // Most cells of a wide table are empty, and copying nothing is slow on some processors.
            if !cell.is_empty() {
                lines.extend_from_slice(cell.as_bytes());
            }
        }
        lines.push(b'\n');
    }
}

fn starts_like_formula(cell: &str) -> bool {
    match cell.bytes().next() {
        Some(first) if !first.is_ascii_alphanumeric() => {
            cell.trim_start().starts_with(FORMULA_SIGNS)
        }
        _ => false,
    }
}

/// The cell, behind an apostrophe if a spreadsheet would run it.
fn without_formula(cell: Cow<'_, str>) -> Cow<'_, str> {
    if !starts_like_formula(&cell) {
        return cell;
    }

    let is_lone_sign = matches!(&*cell, "+" | "-");
    let is_negative_number = cell.starts_with('-') && cell.parse().is_ok_and(f64::is_finite);
    if is_lone_sign || is_negative_number {
        return cell;
    }
    format!("'{cell}").into()
}

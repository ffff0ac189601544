//! Attribute-value matrices as a LaTeX document that needs no package for them.

use tei_fs::Value;
use tei_fs::value::Organization;

use super::escape::replace;
use super::figure::{Fence, Figure, Joint};
use super::visible;

pub const START: &str = include_str!("preamble.tex");
pub const END: &str = "\\end{document}\n";

/// TeX nests 255 groups, and each level takes up to seven.
const MAX_DEPTH: usize = 30;
const ATOMS_IN_A_ROW: usize = 5;

/// A paragraph with the matrix of a value, or of the feature `name` with that value.
pub fn paragraph(caption: Option<&str>, name: Option<&str>, value: &Value) -> String {
    let mut out = String::new();
    if let Some(caption) = caption {
        out += &format!(
            "\\texttt{{{}}}\\par\\nopagebreak\n",
            escape(&visible(caption))
        );
    }
    out + "$" + &draw(&Figure::of(name, value, MAX_DEPTH)) + "$\n\n"
}

fn draw(figure: &Figure) -> String {
    match figure {
        Figure::Atom(text) => format!("\\mbox{{{}}}", escape(text)),
        Figure::Tagged(number, content) => {
            let content = content
                .as_ref()
                .map(|content| format!("\\,{}", draw(content)));
            format!(
                "\\fbox{{\\scriptsize {number}}}{}",
                content.unwrap_or_default()
            )
        }
        Figure::Not(excluded) => format!("\\neg{}", draw(excluded)),
        Figure::Matrix { type_name, rows } => {
            let heading = type_name.iter().map(|name| {
                format!(
                    "\\multicolumn{{2}}{{@{{}}l@{{}}}}{{\\textit{{{}}}}}",
                    escape(name)
                )
            });
            let rows = rows
                .iter()
                .map(|(name, value)| format!("\\textsf{{{}}} & {}", escape(name), draw(value)));
            format!("\\left[{}\\right]", array("ll", heading.chain(rows)))
        }
        Figure::Group {
            fence,
            joint,
            members,
        } => group(*fence, *joint, members),
    }
}

fn group(fence: Fence, joint: Joint, members: &[Figure]) -> String {
    let [open, close] = match fence {
        Fence::None => ["\\left.", "\\right."],
        Fence::Parentheses => ["\\left(", "\\right)"],
        Fence::Collection(Organization::List) => ["\\left\\langle", "\\right\\rangle"],
        Fence::Collection(Organization::Set) => ["\\left\\{", "\\right\\}"],
        Fence::Collection(Organization::Bag) => ["\\textit{bag}\\left\\{", "\\right\\}"],
    };
    let joint = match joint {
        Joint::Comma => ",\\ ",
        Joint::Or => "\\vee{}",
        Joint::And => "\\wedge{}",
    };
    let flat = members
        .iter()
        .all(|member| matches!(member, Figure::Atom(_) | Figure::Tagged(_, None)));
    let pieces: Vec<_> = members
        .iter()
        .enumerate()
        .map(|(index, member)| draw(member) + if index + 1 < members.len() { joint } else { "" })
        .collect();
    let rows = pieces
        .chunks(if flat { ATOMS_IN_A_ROW } else { 1 })
        .map(<[String]>::concat);
    format!("{open}{}{close}", array("l", rows))
}

fn array(columns: &str, rows: impl Iterator<Item = String>) -> String {
    let rows = rows.collect::<Vec<_>>().join(" \\\\\n");
    format!("\\begin{{array}}{{@{{}}{columns}@{{}}}}\n{rows}\n\\end{{array}}")
}

fn escape(text: &str) -> String {
    let spell = |c| match c {
        '\\' => "\\textbackslash{}".to_owned(),
        '^' => "\\textasciicircum{}".to_owned(),
        '~' => "\\textasciitilde{}".to_owned(),
        '<' => "\\textless{}".to_owned(),
        '>' => "\\textgreater{}".to_owned(),
        '"' => "\\textquotedbl{}".to_owned(),
        '\'' => "\\textquotesingle{}".to_owned(),
        '`' => "\\textasciigrave{}".to_owned(),
        // Two in a row would fuse into a dash or a quotation mark.
        '-' | ',' => format!("{c}{{}}"),
        _ => format!("\\{c}"),
    };
    replace(text, |c| "\\^~<>\"'`-,{}$&#_%".contains(c), spell).into()
}

//! Attribute-value matrices for a terminal.

use tei_fs::Value;
use unicode_width::UnicodeWidthStr;

use super::block::Block;
use super::figure::{Fence, Figure, Joint};

/// A drawing grows with the square of its depth.
const MAX_DEPTH: usize = 100;
/// The members of a group go on in a new row past this width.
const GROUP_WIDTH: usize = 60;

/// The lines of the matrix of a value, or of the feature `name` with that value.
pub fn matrix(name: Option<&str>, value: &Value) -> String {
    draw(Figure::of(name, value, MAX_DEPTH)).to_string()
}

fn draw(figure: Figure) -> Block {
    match figure {
        Figure::Atom(text) => Block::text(text),
        Figure::Tagged(number, None) => Block::boxed(&number.to_string()),
        Figure::Tagged(number, Some(content)) => Block::row([
            Block::boxed(&number.to_string()),
            Block::text(" "),
            draw(*content),
        ]),
        Figure::Not(excluded) => Block::row([Block::text("¬"), draw(*excluded)]),
        Figure::Matrix { type_name, rows } => {
            let names = rows.iter().map(|(name, _)| name.width()).max().unwrap_or(0);
            let rows = rows.into_iter().map(|(name, value)| {
                Block::row([Block::text(name).widened(names + 2), draw(value)])
            });
            Block::stack(type_name.map(Block::text).into_iter().chain(rows)).bracketed()
        }
        Figure::Group {
            fence,
            joint,
            members,
        } => group(fence, joint, members),
    }
}

fn group(fence: Fence, joint: Joint, members: Vec<Figure>) -> Block {
    let [open, close] = fence.marks();
    let (mut rows, mut row, mut width) = (Vec::new(), Vec::new(), 0);
    for member in members.into_iter().map(draw) {
        if !row.is_empty() {
            row.push(Block::text(joint.mark()));
            if width + member.width() > GROUP_WIDTH {
                rows.push(Block::row(row.drain(..)));
                width = 0;
            } else {
                row.push(Block::text(" "));
            }
        }
        width += member.width() + joint.mark().width() + 1;
        row.push(member);
    }
    row.push(Block::text(close));
    rows.push(Block::row(row));
    Block::row([Block::text(open), Block::stack(rows)])
}

//! The place of an atom in a template, and what may stand there.

use crate::resolve::markup::{is_valid_binary, is_valid_numeric, is_valid_symbol};
use crate::value::{Number, Numeric, Term, parse_truth};
use crate::xml;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Slot {
    /// These three are the `value` of their element.
    Symbol,
    Number,
    Truth,
    /// The content of a `string`.
    String,
    /// The content of an `f`.
    Text,
}

impl Slot {
    /// The slot that a value could have come from.
    pub(super) fn of(value: &Term) -> Option<Self> {
        match value {
            Term::Symbol(_) => Some(Self::Symbol),
            Term::Numeric(_) => Some(Self::Number),
            Term::Binary(_) => Some(Self::Truth),
            Term::String(_) => Some(Self::String),
            Term::Text(_) => Some(Self::Text),
            _ => None,
        }
    }

    /// The length of the atom that `rest` begins with. It ends before any byte that might not read
    /// as it is spelt, or not be well-formed, and then no piece follows it. White space alone is no atom.
    #[inline]
    pub(super) fn measure(self, rest: &[u8]) -> Option<usize> {
        let mut bytes = rest.iter();
        let length = match self {
            Self::Symbol | Self::Number | Self::Truth => bytes
                .position(|&byte| byte <= b' ' || matches!(byte, b'"' | b'\'' | b'<' | b'&'))?,
            Self::String | Self::Text => {
                bytes.position(|&byte| matches!(byte, b'<' | b'&' | b'\r' | b']'))?
            }
        };
        let is_blank = rest[..length].iter().all(u8::is_ascii_whitespace);
        (!is_blank).then_some(length)
    }

    /// What the resolver makes of an atom. `None` if it or the schema would find a fault.
    #[inline]
    pub(super) fn read(self, atom: &str) -> Option<Term> {
        match self {
            Self::Symbol if is_valid_symbol(atom) => Some(Term::Symbol(atom.into())),
            Self::Number if is_valid_numeric(atom) => {
                Some(Numeric::from(Number::parse(atom).ok()?).into())
            }
            Self::Truth if is_valid_binary(atom) => parse_truth(atom).map(Term::Binary),
            Self::Symbol | Self::Number | Self::Truth => None,
            Self::String => Some(Term::String(atom.into())),
            Self::Text => Some(Term::Text(xml::trim(atom).into())),
        }
    }
}

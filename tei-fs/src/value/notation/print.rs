use std::fmt::{self, Write};

use crate::stack::deeper;
use crate::value::{Kind, Organization, Tag, Tags, Value};

/// How tightly a value must hold together where it stands.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Slot {
    Free,
    InAlternation,
    Operand,
}

/// Prints the notation, on one line. [`str::parse`] reads it back.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Printer {
            out: f,
            tags: Tags::of(self),
        }
        .value(self, Slot::Free)
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Value {
    /// The start of the notation, short enough for a message.
    pub(crate) fn brief(&self) -> String {
        struct Capped(String);
        impl Write for Capped {
            fn write_str(&mut self, text: &str) -> fmt::Result {
                let room = text.floor_char_boundary(120_usize.saturating_sub(self.0.len()));
                self.0.push_str(&text[..room]);
                if room == text.len() {
                    Ok(())
                } else {
                    Err(fmt::Error)
                }
            }
        }
        let mut out = Capped(String::new());
        if write!(out, "{self}").is_err() {
            out.0.push('…');
        }
        out.0
    }
}

struct Printer<'a, W> {
    out: &'a mut W,
    tags: Tags,
}

impl<W: Write> Printer<'_, W> {
    fn value(&mut self, value: &Value, mut slot: Slot) -> fmt::Result {
        match self.tags.visit(value) {
            Tag::First(number) if value.kind() != Kind::Any => {
                write!(self.out, "#{number} ")?;
                slot = Slot::Operand;
            }
            Tag::First(number) | Tag::Again(number) => return write!(self.out, "#{number}"),
            Tag::None => {}
        }
        let bracketed = |loosest| if slot > loosest { ["(", ")"] } else { ["", ""] };
        match value.kind() {
            Kind::Any => self.out.write_str("_"),
            Kind::Default => self.out.write_str("default()"),
            Kind::Binary(truth) => self.out.write_str(if truth { "+" } else { "-" }),
            Kind::Symbol(name) => self.name(name),
            Kind::String(text) => self.quoted("\"", text, "\""),
            Kind::Text(text) => self.quoted("t\"", text, "\""),
            Kind::Unresolved(pointer) => self.quoted("ref(\"", pointer, "\")"),
            Kind::Numeric(numeric) => {
                let spelling = numeric.to_string();
                write!(
                    self.out,
                    "{}{spelling}",
                    if matches!(&*spelling, "INF" | "NaN") {
                        "+"
                    } else {
                        ""
                    }
                )
            }
            Kind::Structure => deeper(|| self.structure(value)),
            Kind::Collection(Organization::List) => {
                self.members(value, ["<", ">"], ", ", Slot::Free)
            }
            Kind::Collection(Organization::Set) => {
                self.members(value, ["{", "}"], ", ", Slot::Free)
            }
            Kind::Collection(Organization::Bag) => {
                self.members(value, ["bag{", "}"], ", ", Slot::Free)
            }
            Kind::Alternation => {
                self.members(value, bracketed(Slot::Free), " | ", Slot::InAlternation)
            }
            Kind::All => self.members(value, bracketed(Slot::InAlternation), " & ", Slot::Operand),
            Kind::Negation => self.members(value, ["~", ""], "", Slot::Operand),
        }
    }

    fn structure(&mut self, structure: &Value) -> fmt::Result {
        structure
            .type_name()
            .map_or(Ok(()), |name| self.name(name))?;
        self.out.write_str("[")?;
        for (index, (name, value)) in structure.features().enumerate() {
            self.out.write_str(if index == 0 { "" } else { ", " })?;
            self.name(name)?;
            self.out.write_str(": ")?;
            self.value(&value, Slot::Free)?;
        }
        self.out.write_str("]")
    }

    fn members(
        &mut self,
        value: &Value,
        [open, close]: [&str; 2],
        separator: &str,
        slot: Slot,
    ) -> fmt::Result {
        self.out.write_str(open)?;
        for (index, member) in value.members().enumerate() {
            self.out
                .write_str(if index == 0 { "" } else { separator })?;
            deeper(|| self.value(&member, slot))?;
        }
        self.out.write_str(close)
    }

    fn name(&mut self, name: &str) -> fmt::Result {
        let is_plain =
            |c: char| c.is_alphanumeric() || matches!(c, '_' | '-' | '.' | '\u{300}'..='\u{36F}');
        if name.starts_with(char::is_alphabetic)
            && name.chars().all(is_plain)
            && !name.contains("..")
        {
            self.out.write_str(name)
        } else {
            self.quoted("'", name, "'")
        }
    }

    fn quoted(&mut self, open: &str, text: &str, close: &str) -> fmt::Result {
        self.out.write_str(open)?;
        for c in text.chars() {
            match c {
                _ if c == '\\' || close.starts_with(c) => write!(self.out, "\\{c}"),
                _ if c.is_control() || matches!(c, '\u{2028}' | '\u{2029}') => {
                    write!(self.out, "{}", c.escape_default())
                }
                _ => self.out.write_char(c),
            }?;
        }
        self.out.write_str(close)
    }
}

//! A datatype as the schema gives it, and the check of a value against it.
#![allow(missing_docs)]

use std::cmp::Ordering;
use std::ops::RangeInclusive;
use std::sync::OnceLock;

use regex::Regex;

use super::{Base, collapse};
use crate::xml;

#[doc(hidden)]
pub struct Datatype {
    expected: &'static str,
    rule: Rule,
    plain: OnceLock<[u8; 256]>,
}

#[doc(hidden)]
pub enum Rule {
    Restricted(Base, &'static [Facet]),
    /// One of these, once white space is collapsed.
    Values(&'static [&'static str]),
    Exact(&'static str),
    /// So many items.
    List(&'static Rule, usize, usize),
    Choice(&'static [Rule]),
    Except(&'static Rule, &'static Rule),
}

#[doc(hidden)]
pub enum Facet {
    Pattern(&'static Pattern),
    MinLength(usize),
    MaxLength(usize),
    MinInclusive(&'static str),
    MinExclusive(&'static str),
    MaxInclusive(&'static str),
    MaxExclusive(&'static str),
    TotalDigits(usize),
    FractionDigits(usize),
}

#[doc(hidden)]
pub struct Pattern {
    source: &'static str,
    /// Every run of one or more of these bytes matches, so most values need no regex.
    ascii: &'static [RangeInclusive<u8>],
    regex: OnceLock<Option<Regex>>,
}

/// The bits of a byte that may begin a plain value, and that may continue one.
const BEGINS: u8 = 1;
const CONTINUES: u8 = 2;

impl Datatype {
    pub const fn new(expected: &'static str, rule: Rule) -> Self {
        Self {
            expected,
            rule,
            plain: OnceLock::new(),
        }
    }

    pub fn expected(&self) -> String {
        self.expected.to_owned()
    }

    /// One pass over a table settles nearly every real value. The rule decides the others.
    #[inline]
    pub fn accepts(&self, text: &str) -> bool {
        let table = self.plain.get_or_init(|| self.plain_bytes());
        let is_plain = |text: &[u8]| {
            text.split_first().is_some_and(|(&first, rest)| {
                let all = rest
                    .iter()
                    .fold(CONTINUES, |all, &byte| all & table[usize::from(byte)]);
                table[usize::from(first)] & BEGINS != 0 && all != 0
            })
        };
        // In a URI, `#` is plain only at the start, so `file#id` is two plain parts.
        let is_plain_uri = || {
            let hash = text
                .bytes()
                .position(|byte| byte == b'#')
                .filter(|_| matches!(self.rule, Rule::Restricted(Base::Uri, _)));
            hash.is_some_and(|at| {
                is_plain(&text.as_bytes()[..at]) && is_plain(&text.as_bytes()[at..])
            })
        };
        is_plain(text.as_bytes()) || is_plain_uri() || self.rule.accepts(text)
    }

    fn plain_bytes(&self) -> [u8; 256] {
        let mut rule = &self.rule;
        while let Rule::Choice([first, ..]) = rule {
            rule = first;
        }
        let mut table = [0; 256];
        if let Rule::Restricted(base, facets) = rule {
            for byte in b'!'..=b'~' {
                if facets
                    .iter()
                    .all(|facet| matches!(facet, Facet::Pattern(pattern) if pattern.has(byte)))
                {
                    let (begins, continues) = base.plain(byte);
                    table[usize::from(byte)] =
                        u8::from(begins) * BEGINS + u8::from(continues) * CONTINUES;
                }
            }
        }
        table
    }
}

impl Rule {
    fn accepts(&self, text: &str) -> bool {
        match self {
            Rule::Restricted(base, facets) => {
                let value = base.normalize(text);
                base.accepts(&value) && facets.iter().all(|facet| facet.accepts(&value))
            }
            Rule::Values(values) => values.contains(&&*collapse(text)),
            Rule::Exact(value) => text == *value,
            Rule::List(item, min, max) => {
                (*min..=*max).contains(&xml::tokens(text).count())
                    && xml::tokens(text).all(|token| item.accepts(token))
            }
            Rule::Choice(rules) => rules.iter().any(|rule| rule.accepts(text)),
            Rule::Except(rule, except) => rule.accepts(text) && !except.accepts(text),
        }
    }
}

impl Facet {
    fn accepts(&self, value: &str) -> bool {
        match *self {
            Facet::Pattern(pattern) => pattern.matches(value),
            Facet::MinLength(length) => value.chars().count() >= length,
            Facet::MaxLength(length) => value.chars().count() <= length,
            Facet::MinInclusive(bound) => compare(value, bound).is_some_and(Ordering::is_ge),
            Facet::MinExclusive(bound) => compare(value, bound).is_some_and(Ordering::is_gt),
            Facet::MaxInclusive(bound) => compare(value, bound).is_some_and(Ordering::is_le),
            Facet::MaxExclusive(bound) => compare(value, bound).is_some_and(Ordering::is_lt),
            Facet::TotalDigits(most) => {
                let (whole, fraction) = significant_digits(value);
                whole + fraction <= most
            }
            Facet::FractionDigits(most) => significant_digits(value).1 <= most,
        }
    }
}

fn compare(a: &str, b: &str) -> Option<Ordering> {
    match (a.parse::<i128>(), b.parse::<i128>()) {
        (Ok(a), Ok(b)) => Some(a.cmp(&b)),
        _ => a.parse::<f64>().ok()?.partial_cmp(&b.parse().ok()?),
    }
}

/// How many digits a decimal number needs before its point, and after it.
fn significant_digits(number: &str) -> (usize, usize) {
    let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
    (
        whole.trim_start_matches(['+', '-', '0']).len(),
        fraction.trim_end_matches('0').len(),
    )
}

impl Pattern {
    pub const fn new(source: &'static str, ascii: &'static [RangeInclusive<u8>]) -> Self {
        Self {
            source,
            ascii,
            regex: OnceLock::new(),
        }
    }

    fn has(&self, byte: u8) -> bool {
        self.ascii.iter().any(|range| range.contains(&byte))
    }

    pub(super) fn matches(&self, value: &str) -> bool {
        // The generator has compiled the source, so the regex is there.
        let regex = || self.regex.get_or_init(|| Regex::new(self.source).ok());
        (!value.is_empty() && value.bytes().all(|byte| self.has(byte)))
            || regex().as_ref().is_some_and(|regex| regex.is_match(value))
    }
}

//! XML Schema's datatypes as the few checks that the runtime has, and in words.

use super::regex::{Regex, translate};
use crate::model::{Count, Rule};

/// A [`Rule`] that the runtime can apply.
pub(crate) enum Check {
    /// The name of a variant of the runtime's `Base`.
    Restricted(&'static str, Vec<Facet>),
    Values(Vec<String>),
    Exact(String),
    List(Box<Check>, Count),
    Choice(Vec<Check>),
    Except(Box<Check>, Box<Check>),
}

/// The names are those of the variants of the runtime's `Facet`.
pub(crate) enum Facet {
    Pattern(Regex),
    Size(&'static str, usize),
    Bound(&'static str, String),
}

const YEAR: &str = "-?([1-9][0-9]{3,}|0[1-9][0-9]{2}|00[1-9][0-9]|000[1-9])";
const MONTH: &str = "(0[1-9]|1[0-2])";
const DAY: &str = "(0[1-9]|[12][0-9]|3[01])";
const TIME: &str = r"([01][0-9]|2[0-3]):[0-5][0-9]:([0-5][0-9]|60)(\.[0-9]+)?";
const ZONE: &str = r"(Z|[+\-]((0[0-9]|1[0-3]):[0-5][0-9]|14:00))?";
const DURATION_DAYS: &str = "([0-9]+Y([0-9]+M)?([0-9]+D)?|[0-9]+M([0-9]+D)?|[0-9]+D)";
const SECONDS: &str = r"([0-9]+(\.[0-9]*)?|\.[0-9]+)S";

pub(super) fn check(rule: &Rule) -> Result<Check, String> {
    Ok(match rule {
        Rule::Values(values) => Check::Values(values.clone()),
        Rule::Exact(value) => Check::Exact(value.clone()),
        Rule::List(item, count) => Check::List(Box::new(check(item)?), *count),
        Rule::Choice(rules) => Check::Choice(rules.iter().map(check).collect::<Result<_, _>>()?),
        Rule::Except(rule, except) => {
            Check::Except(Box::new(check(rule)?), Box::new(check(except)?))
        }
        Rule::Xsd { base, facets }
            if facets.is_empty() && matches!(&**base, "IDREFS" | "ENTITIES" | "NMTOKENS") =>
        {
            let item = if base == "NMTOKENS" {
                "NmToken"
            } else {
                "NcName"
            };
            Check::List(Box::new(Check::Restricted(item, Vec::new())), Count::SOME)
        }
        Rule::Xsd { base, facets } => {
            let (primitive, mut all) = built_in(base)?;
            for (name, value) in facets {
                all.extend(facet(base, name, value)?);
            }
            Check::Restricted(primitive, all)
        }
    })
}

/// The least and the greatest value of the types that restrict `integer`.
fn integer_range(base: &str) -> Option<(Option<i128>, Option<i128>)> {
    let signed = |bits: u32| (Some(-(1 << (bits - 1))), Some((1 << (bits - 1)) - 1));
    let unsigned = |bits: u32| (Some(0), Some((1 << bits) - 1));
    Some(match base {
        "integer" => (None, None),
        "nonNegativeInteger" => (Some(0), None),
        "positiveInteger" => (Some(1), None),
        "nonPositiveInteger" => (None, Some(0)),
        "negativeInteger" => (None, Some(-1)),
        "long" => signed(64),
        "int" => signed(32),
        "short" => signed(16),
        "byte" => signed(8),
        "unsignedLong" => unsigned(64),
        "unsignedInt" => unsigned(32),
        "unsignedShort" => unsigned(16),
        "unsignedByte" => unsigned(8),
        _ => return None,
    })
}

pub(super) fn is_numeric(base: &str) -> bool {
    matches!(base, "double" | "float" | "decimal") || integer_range(base).is_some()
}

fn built_in(base: &str) -> Result<(&'static str, Vec<Facet>), String> {
    if let Some((min, max)) = integer_range(base) {
        let bounds = [("MinInclusive", min), ("MaxInclusive", max)].into_iter();
        return Ok((
            "Integer",
            bounds
                .filter_map(|(name, bound)| Some(Facet::Bound(name, bound?.to_string())))
                .collect(),
        ));
    }
    let clock = format!("T([0-9]+H([0-9]+M)?({SECONDS})?|[0-9]+M({SECONDS})?|{SECONDS})");
    let (primitive, pattern) = match base {
        "string" => ("String", None),
        "normalizedString" => ("NormalizedString", None),
        "token" => ("Token", None),
        "Name" => ("Name", None),
        "NCName" | "ID" | "IDREF" | "ENTITY" => ("NcName", None),
        "NMTOKEN" => ("NmToken", None),
        "language" => ("Language", None),
        "anyURI" => ("Uri", None),
        "boolean" => ("Boolean", None),
        "decimal" => ("Decimal", None),
        "double" | "float" => ("Double", None),
        "QName" => ("Name", Some(r"[^:]+(:[\i-[:]][^:]*)?".to_owned())),
        "date" => ("Day", Some(format!("{YEAR}-{MONTH}-{DAY}{ZONE}"))),
        "dateTime" => ("Day", Some(format!("{YEAR}-{MONTH}-{DAY}T{TIME}{ZONE}"))),
        "gMonthDay" => ("Day", Some(format!("--{MONTH}-{DAY}{ZONE}"))),
        "time" => ("Token", Some(format!("{TIME}{ZONE}"))),
        "gYear" => ("Token", Some(format!("{YEAR}{ZONE}"))),
        "gYearMonth" => ("Token", Some(format!("{YEAR}-{MONTH}{ZONE}"))),
        "gMonth" => ("Token", Some(format!("--{MONTH}{ZONE}"))),
        "gDay" => ("Token", Some(format!("---{DAY}{ZONE}"))),
        "duration" => (
            "Token",
            Some(format!("-?P({DURATION_DAYS}({clock})?|{clock})")),
        ),
        "hexBinary" => ("Token", Some("([0-9a-fA-F]{2})*".to_owned())),
        "base64Binary" => {
            let digit = "[A-Za-z0-9+/] ?";
            (
                "Token",
                Some(format!(
                    "(({digit}){{4}})*(({digit}){{2}}[AEIMQUYcgkosw048] ?=|{digit}[AQgw] ?= ?=)?"
                )),
            )
        }
        _ => {
            return Err(format!(
                "`{base}` is not a supported datatype of XML Schema"
            ));
        }
    };
    Ok((
        primitive,
        pattern
            .iter()
            .map(|pattern| translate(pattern).map(Facet::Pattern))
            .collect::<Result<_, _>>()?,
    ))
}

fn facet(base: &str, name: &str, value: &str) -> Result<Vec<Facet>, String> {
    let not_a_number = || format!("the facet `{name}` needs a number, not `{value}`");
    let size = |variant| {
        value
            .trim()
            .parse()
            .map(|size| Facet::Size(variant, size))
            .map_err(|_| not_a_number())
    };
    let bound = |variant| {
        value
            .trim()
            .parse::<f64>()
            .map(|_| Facet::Bound(variant, value.trim().to_owned()))
            .map_err(|_| not_a_number())
    };
    let is_text = !is_numeric(base) && !base.ends_with("Binary");
    let facet = match name {
        "pattern" => translate(value)
            .map(Facet::Pattern)
            .map_err(|cause| format!("the pattern `{value}` cannot be used: {cause}")),
        "length" if is_text => return Ok(vec![size("MinLength")?, size("MaxLength")?]),
        "minLength" if is_text => size("MinLength"),
        "maxLength" if is_text => size("MaxLength"),
        "totalDigits" if is_numeric(base) => size("TotalDigits"),
        "fractionDigits" if is_numeric(base) => size("FractionDigits"),
        "minInclusive" if is_numeric(base) => bound("MinInclusive"),
        "minExclusive" if is_numeric(base) => bound("MinExclusive"),
        "maxInclusive" if is_numeric(base) => bound("MaxInclusive"),
        "maxExclusive" if is_numeric(base) => bound("MaxExclusive"),
        _ => Err(format!("the facet `{name}` is not supported on `{base}`")),
    };
    facet.map(|facet| vec![facet])
}

/// Whether a rule admits `1/3`, and only things like it. XML Schema has no datatype for that.
pub(super) fn is_fraction(rule: &Rule) -> bool {
    let Rule::Xsd { facets, .. } = rule else {
        return false;
    };
    let [(name, pattern)] = &facets[..] else {
        return false;
    };
    let regex = translate(pattern)
        .ok()
        .and_then(|regex| regex::Regex::new(&regex.source).ok());
    name == "pattern"
        && regex.is_some_and(|regex| {
            regex.is_match("1/3")
                && !["a/b", "1/a", "1/2/3"]
                    .iter()
                    .any(|text| regex.is_match(text))
        })
}

/// Whether a pattern asks no more of printable ASCII than that it has no space.
pub(super) fn is_any_word(pattern: &str) -> bool {
    translate(pattern).is_ok_and(|regex| regex.ascii == [(b'!', b'~')])
}

/// What a valid value is, to follow "it must be".
pub(super) fn describe(rule: &Rule) -> String {
    let mut phrases = indexmap::IndexSet::new();
    for alternative in rule.alternatives() {
        match alternative {
            _ if is_fraction(alternative) => phrases.extend(["a fraction such as 1/3".to_owned()]),
            Rule::Xsd { base, facets } => phrases.extend([describe_xsd(base, facets)]),
            Rule::Values(values) => {
                phrases.extend(values.iter().map(|value| {
                    if value.is_empty() {
                        "empty".to_owned()
                    } else {
                        format!("`{value}`")
                    }
                }));
            }
            Rule::Exact(value) => phrases.extend([format!("`{value}`")]),
            Rule::List(
                item,
                Count {
                    min,
                    max: Count::MANY,
                },
            ) => phrases.extend([format!("{min} or more values, each {}", describe(item))]),
            Rule::List(item, Count { min, max }) => {
                phrases.extend([format!("{min} to {max} values, each {}", describe(item))])
            }
            Rule::Except(rule, except) => {
                phrases.extend([format!("{} but not {}", describe(rule), describe(except))])
            }
            Rule::Choice(_) => {}
        }
    }
    let last = phrases.pop().unwrap_or_default();
    if phrases.is_empty() {
        last
    } else {
        format!("{} or {last}", Vec::from_iter(phrases).join(", "))
    }
}

fn describe_xsd(base: &str, facets: &[(String, String)]) -> String {
    let is_word = facets
        .iter()
        .any(|(name, value)| name == "pattern" && is_any_word(value));
    let noun = match base {
        "string" | "normalizedString" | "token" if is_word => {
            "one word, with no spaces or control characters"
        }
        "string" | "normalizedString" | "token" => "text",
        "anyURI" if is_word => "a URI such as `#id`, with no spaces",
        "anyURI" => "a URI such as `#id`",
        "Name" => "an XML name, which begins with a letter or `_` and has no spaces",
        "ID" | "NCName" | "IDREF" => {
            "an XML name, which begins with a letter or `_` and has no spaces or colons"
        }
        "language" => "a language tag such as `en-GB`",
        "boolean" => "`true`, `false`, `1` or `0`",
        "double" | "float" | "decimal" => "a number",
        "integer" => "a whole number",
        _ => &format!("a value of `xsd:{base}`"),
    };
    let limits = facets
        .iter()
        .filter_map(|(name, value)| match name.as_str() {
            "pattern" if is_any_word(value) => None,
            "pattern" => Some(format!("matching `{value}`")),
            "minInclusive" => Some(format!("at least {value}")),
            "maxInclusive" => Some(format!("at most {value}")),
            "minExclusive" => Some(format!("over {value}")),
            "maxExclusive" => Some(format!("under {value}")),
            _ => Some(format!("{name} {value}")),
        });
    match limits.collect::<Vec<_>>().join(", ") {
        limits if limits.is_empty() => noun.to_owned(),
        limits => format!("{noun} ({limits})"),
    }
}

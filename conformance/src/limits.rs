//! Inputs too large or too hard to be cases. Each ends in the right answer or in `limit-exceeded`.

use anyhow::{Context, Result};
use tei_fs::{Code, Document, Error, Value};

use crate::check::{Check, same};
use crate::oracle::TEI;
use crate::values::{findings, value, values_of};

const LENGTH: usize = 100_000;

pub(crate) fn checks() -> Vec<Check> {
    vec![
        Check::new("limits::nested_structures", nested_structures),
        Check::new("limits::chain_of_copies", chain_of_copies),
        Check::new("limits::chain_of_structures", chain_of_structures),
        Check::new("limits::doubling_pointers", doubling_pointers),
        Check::new(
            "limits::label_is_its_own_negation",
            label_is_its_own_negation,
        ),
        Check::new("limits::distant_library", distant_library),
    ]
}

fn div(content: &str) -> String {
    format!("<div xmlns=\"{TEI}\">{content}</div>")
}

/// Checks the value of the element `e0`, unless it is refused as too large.
fn answers_or_refuses(content: &str, check: impl Fn(&Value) -> Result<()>) -> Result<()> {
    match Document::parse(&div(content)).and_then(|document| document.get("e0")) {
        Ok(entry) => {
            let entry = entry.context("there is no e0")?;
            same(
                "the value as printed",
                &value(&entry.value().to_string())?,
                entry.value(),
            )?;
            check(entry.value())
        }
        Err(error) => same("the refusal", &Error::code(&error), &Code::LimitExceeded),
    }
}

fn ends_after(depth: usize) -> impl Fn(&Value) -> Result<()> {
    move |value| {
        same(
            "the end",
            &value.at(std::iter::repeat_n("a", depth)),
            &Some(Value::symbol("end")),
        )
    }
}

fn nested_structures() -> Result<()> {
    let (open, close) = (
        "<fs><f name='a'>".repeat(LENGTH),
        "</f></fs>".repeat(LENGTH),
    );
    answers_or_refuses(
        &format!("<f xml:id='e0' name='a'>{open}<symbol value='end'/>{close}</f>"),
        ends_after(LENGTH),
    )
}

/// Elements `e0`, `e1` and so on, each made from its id and the pointer to the next.
fn chain(length: usize, link: impl Fn(String, String) -> String) -> String {
    let links: String = (0..length)
        .map(|index| link(format!("e{index}"), format!("#e{}", index + 1)))
        .collect();
    format!("<fvLib>{links}<symbol xml:id='e{length}' value='end'/></fvLib>")
}

fn chain_of_copies() -> Result<()> {
    let link = |id, next| format!("<symbol xml:id='{id}' value='on' copyOf='{next}'/>");
    answers_or_refuses(&chain(LENGTH, link), ends_after(0))
}

fn chain_of_structures() -> Result<()> {
    let link = |id, next| format!("<fs xml:id='{id}'><f name='a' fVal='{next}'/></fs>");
    answers_or_refuses(&chain(LENGTH, link), ends_after(LENGTH))
}

fn doubling_pointers() -> Result<()> {
    let link = |id, next| {
        format!("<fs xml:id='{id}'><f name='a' fVal='{next}'/><f name='b' fVal='{next}'/></fs>")
    };
    answers_or_refuses(&chain(40, link), ends_after(40))
}

/// No value fits, so an answer must admit none.
fn label_is_its_own_negation() -> Result<()> {
    let label = "<vLabel name='v'><vNot><vLabel name='v'/></vNot></vLabel>";
    answers_or_refuses(
        &format!("<fs xml:id='e0'><f name='a'>{label}</f></fs>"),
        |found| {
            same(
                "admits a symbol",
                &found.subsumes(&value("[a: x]")?).unwrap_or(false),
                &false,
            )
        },
    )
}

fn distant_library() -> Result<()> {
    let between = "<p>Some lines of running text.</p>\n".repeat(50_000);
    let library = "<fLib><f xml:id='c' name='case'><symbol value='abl'/></f></fLib>";
    let document = Document::parse(&div(&format!("<fs feats='#c'/>{between}{library}")))?;
    same("findings", &findings(&document, |_| true), &Vec::new())?;
    same(
        "values",
        &values_of(&document)?,
        &vec![value("[case: abl]")?],
    )
}

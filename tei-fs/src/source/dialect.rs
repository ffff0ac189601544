//! Older and foreign spellings of the markup, rewritten to today's before they are parsed.

use super::scopes::Scopes;
use super::vocabulary::Family;
use crate::elements::is_module_element;
use crate::xml::{self, Edit, RawAttribute, Tag, TagKind, Tags};

/// Which names a document uses. They differ only for elements in no namespace.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dialect {
    /// TEI P5 and ISO 24610.
    P5,
    /// The ISO draft before P5, in which `coll` is today's `vColl`, and `vColl` today's `vMerge`.
    Draft,
}

pub(super) fn is_draft_name(name: &str) -> bool {
    name != "vColl" && current_name(name).is_some()
}

fn current_name(draft: &str) -> Option<&'static str> {
    Some(match draft {
        "coll" => "vColl",
        "vColl" => "vMerge",
        "var" => "vLabel",
        "sym" => "symbol",
        "stringVal" => "string",
        "fsLib" => "fvLib",
        _ => return None,
    })
}

fn current_attribute(element: &str, draft: &str) -> Option<&'static str> {
    Some(match (element, draft) {
        (_, "id") => "xml:id",
        ("var", "label") => "name",
        ("link", "targets") => "target",
        ("fs", "fVal" | "fval") => "copyOf",
        ("fLib" | "fvLib" | "fsLib", "type") => "n",
        _ => return None,
    })
}

fn current_truth(element: &str, attribute: &RawAttribute<'_>) -> Option<&'static str> {
    match (element, attribute.name, attribute.spelling) {
        ("binary", "value", truth) | (_, "trunc" | "optional", truth)
            if matches!(truth, "yes" | "no") =>
        {
            Some(if truth == "yes" { "true" } else { "false" })
        }
        _ => None,
    }
}

/// Whether a tag inside the module's markup gives its dialect away.
pub(super) fn is_legacy(tag: &Tag<'_>, family: Family) -> bool {
    let name = tag.local_name();
    let is_draft = |it: RawAttribute<'_>| {
        current_attribute(name, it.name)
            .or(current_truth(name, &it))
            .is_some()
    };
    match family {
        Family::Unqualified => {
            is_draft_name(name) || is_module_element(name) && tag.attributes().any(is_draft)
        }
        Family::Graf => name == "f" && tag.attribute("value").is_some(),
        Family::Tei | Family::Tcf => false,
    }
}

/// Outside the markup, `var` and `sym` may well belong to another vocabulary.
pub(super) fn is_legacy_outermost(tag: &Tag<'_>, family: Family) -> bool {
    match tag.local_name() {
        "var" => family == Family::Unqualified && tag.attribute("label").is_some(),
        "sym" => family == Family::Unqualified && tag.attribute("value").is_some(),
        _ => is_legacy(tag, family),
    }
}

struct Open<'a> {
    name: &'a str,
    in_markup: bool,
    new_end_tag: Option<String>,
}

/// The edits that turn the draft's markup, XMG's sharing and GrAF's `f/@value` into today's TEI.
pub(super) fn upgrade(text: &str, scopes: &Scopes) -> Vec<Edit> {
    let (mut edits, mut open) = (Vec::new(), Vec::<Open<'_>>::new());
    for tag in Tags::new(text, 0) {
        if tag.kind == TagKind::End {
            let closed = open.pop().filter(|closed| closed.name == tag.name());
            edits.extend(
                closed
                    .and_then(|closed| closed.new_end_tag)
                    .map(|new| Edit::new(tag.range(), new)),
            );
        }
        if !tag.opens() {
            continue;
        }
        let parent = open
            .last()
            .filter(|parent| parent.in_markup)
            .map(|parent| parent.name);
        let family = Family::of(scopes.namespace(text, &tag).as_deref());
        let in_markup = parent.is_some()
            || family.is_some_and(|it| {
                it.begins_with(tag.local_name())
                    || is_draft_name(tag.name()) && is_legacy_outermost(&tag, it)
            });
        let change = match family {
            Some(Family::Unqualified) => Some(upgrade_draft(&tag, parent, in_markup)),
            Some(Family::Graf) if tag.local_name() == "f" => Some(upgrade_graf(&tag)),
            _ => None,
        };
        let new_end_tag = change.and_then(|change| change.finish(text, &tag, &mut edits));
        if tag.kind == TagKind::Start {
            open.push(Open {
                name: tag.name(),
                in_markup,
                new_end_tag,
            });
        }
    }
    edits
}

/// What becomes of one element's tags.
#[derive(Default)]
struct Change<'a> {
    /// Edits inside the start tag.
    edits: Vec<Edit>,
    name: Option<&'static str>,
    first_content: String,
    /// The name of a `vLabel` to put around it.
    label: Option<&'a str>,
    /// Markup to stand in place of both tags.
    unwrapped: Option<String>,
}

impl Change<'_> {
    /// Gives the new end tag, if there is one.
    fn finish(mut self, text: &str, tag: &Tag<'_>, edits: &mut Vec<Edit>) -> Option<String> {
        if let Some(replacement) = self.unwrapped {
            edits.push(Edit::new(tag.range(), replacement));
            return Some(String::new());
        }
        let mut end_tag = format!("</{}>", self.name.unwrap_or(tag.name()));
        self.edits
            .extend(self.name.map(|name| Edit::new(tag.name_range(), name)));
        let mut ending =
            text[tag.end - if tag.kind == TagKind::Empty { 2 } else { 1 }..tag.end].to_owned();
        let old_ending = tag.end - ending.len()..tag.end;
        if !self.first_content.is_empty() {
            ending = [
                ">",
                &self.first_content,
                if tag.kind == TagKind::Empty {
                    &end_tag
                } else {
                    ""
                },
            ]
            .concat();
        }
        if let Some(label) = self.label {
            self.edits.push(Edit::new(
                tag.start..tag.start + 1,
                format!("<vLabel name=\"{}\"><", requoted(label)),
            ));
            if tag.kind == TagKind::Empty {
                &mut ending
            } else {
                &mut end_tag
            }
            .push_str("</vLabel>");
        }
        self.edits
            .extend((ending.len() != old_ending.len()).then(|| Edit::new(old_ending, ending)));
        edits.append(&mut self.edits);
        (self.name.is_some() || self.label.is_some()).then_some(end_tag)
    }

    fn remove(&mut self, attribute: &RawAttribute<'_>) {
        self.edits
            .push(Edit::new(attribute.start - 1..attribute.range().end, ""));
    }
}

fn upgrade_graf<'a>(tag: &Tag<'a>) -> Change<'a> {
    let mut change = Change::default();
    if let Some(value) = tag.attribute("value") {
        change.remove(&value);
        xml::escape_text(&value.value(), &mut change.first_content);
    }
    change
}

fn upgrade_draft<'a>(tag: &Tag<'a>, parent: Option<&str>, in_markup: bool) -> Change<'a> {
    let name = tag.name();
    let mut change = Change {
        name: current_name(name).filter(|_| in_markup),
        ..Change::default()
    };
    if (name, parent) == ("f", Some("coll")) {
        change.unwrapped = Some(match tag.attribute("fVal") {
            Some(pointer) => copies(&pointer),
            None if tag.kind == TagKind::Empty => format!("<vLabel name=\"any-{}\"/>", tag.start),
            None => String::new(),
        });
    }
    for attribute in tag.attributes() {
        let mut new_name =
            current_attribute(name, attribute.name).filter(|new| tag.attribute(new).is_none());
        let mut new_value = current_truth(name, &attribute).map(str::to_owned);
        match (name, new_name.unwrap_or(attribute.name)) {
            ("coll", "feats" | "fVal") => {
                change.remove(&attribute);
                change.first_content += &copies(&attribute);
            }
            ("sym", "varname") if parent.is_some() && tag.attribute("value").is_none() => {
                (change.name, new_name) = (Some("vLabel"), Some("name"));
            }
            ("sym" | "fs" | "vAlt", "varname" | "coref") if parent.is_some() => {
                change.remove(&attribute);
                change.label = Some(attribute.spelling);
            }
            ("fs", "coref") if tag.attribute("n").is_none() => new_name = Some("n"),
            (_, "feats" | "fVal" | "copyOf" | "sameAs" | "ana") | ("link" | "span", "target") => {
                new_value = Some(pointers(&attribute).collect::<Vec<_>>().join(" "));
            }
            ("fs" | "fsDecl", "type") => {
                new_value = Some(
                    xml::tokens(attribute.spelling)
                        .collect::<Vec<_>>()
                        .join("_"),
                )
            }
            _ => {}
        }
        change
            .edits
            .extend(new_name.map(|new| Edit::new(attribute.name_range(), new)));
        let new_value = new_value.filter(|new| new != attribute.spelling);
        change
            .edits
            .extend(new_value.map(|new| Edit::new(attribute.value_range, new)));
    }
    change
}

fn pointers<'a>(attribute: &RawAttribute<'a>) -> impl Iterator<Item = String> + use<'a> {
    xml::tokens(attribute.spelling).map(|id| {
        if id.contains(['#', ':']) {
            id.to_owned()
        } else {
            format!("#{id}")
        }
    })
}

fn copies(attribute: &RawAttribute<'_>) -> String {
    pointers(attribute)
        .map(|pointer| format!("<fs copyOf=\"{}\"/>", requoted(&pointer)))
        .collect()
}

fn requoted(spelling: &str) -> String {
    spelling.replace('"', "&quot;")
}

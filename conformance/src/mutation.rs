//! One random change to a document.

use std::ops::Range;

use anyhow::Result;
use fastrand::Rng;
use roxmltree::Node;

use crate::oracle::{self, name, source};

#[rustfmt::skip]
const ATTRIBUTES: &[&str] = &[
    "name", "value", "type", "org", "max", "trunc", "feats", "fVal", "optional", "baseTypes", "target", "copyOf", "n",
    "xml:id", "xml:lang", "xml:space", "xml:base", "datcat", "targetDatcat", "generatedBy", "cert", "rend", "ana",
    "sameAs", "id", "subtype",
    "xmlns:z='https://example.org/ns' z:checked",
];

#[rustfmt::skip]
const VALUES: &[&str] = &[
    "", " ", "word", " word ", "two words", "3rd", "a:b", "a.b-c", "né", "語", "a&#160;b", "a&#9;b", "true", "TRUE", "yes",
    "0", "1", " 1 ", "2", "+7", "-0.5", ".5", "5.", "0,8", "1e3", "1E-2", "1e", "1/2", "-1/-2", "1/0", "1/2/3", "0x1F",
    "INF", "-INF", "NaN", "nan", "set", " bag ", "List", "#a", "#a #b", "#", "#a#b", "%", "%zz", "%41", "a[1]", "::",
    "lib.xml#a", "https://example.org/a?b#c", "fi", "pt-BR", "en_GB", "preserve", "high", "human",
];

const CONTENT: &[&str] = &[
    "words",
    "<!-- remark -->",
    "<fs/>",
    "<f name='a'/>",
    "<symbol value='a'/>",
    "<string>a</string>",
    "<default/>",
    "<vColl/>",
    "<vNot><default/></vNot>",
    "<vLabel name='a'/>",
    "<then/>",
    "<iff/>",
    "<fDescr/>",
    "<fsDescr/>",
    "<fsConstraints/>",
    "<fvLib/>",
    "<vRange><fs/></vRange>",
    "<vDefault><fs/></vDefault>",
    "<if><fs/><then/><fs/></if>",
    "<g/>",
    "<term>a</term>",
    "<note>a</note>",
    "<p>a</p>",
    "<extra xmlns='https://example.org/ns'/>",
];

/// A document after a change.
pub(crate) struct Subject {
    pub text: String,
    /// What was done to it.
    pub change: String,
    /// Whether that touched the attributes or content of an element outside the module.
    pub is_in_other_module: bool,
}

/// A range of the text and what replaces it.
type Splice = (Range<usize>, String);

/// `None` if the change that was drawn does not apply to the element that was drawn.
pub(crate) fn mutate(text: &str, random: &mut Rng) -> Result<Option<Subject>> {
    let document = oracle::parse(text)?;
    let elements: Vec<_> = document.descendants().filter(Node::is_element).collect();
    let (element, other) = (
        elements[random.usize(..elements.len())],
        elements[random.usize(..elements.len())],
    );
    Ok(
        change(element, other, random).map(|(change, touched, mut splices)| {
            let mut text = text.to_owned();
            splices.sort_by_key(|(range, _)| (range.start, range.end));
            for (range, new) in splices.into_iter().rev() {
                text.replace_range(range, &new);
            }
            Subject {
                text,
                change,
                is_in_other_module: !touched.into_iter().all(oracle::is_module_element),
            }
        }),
    )
}

/// A description, the elements whose attributes or content change, and the changes to the text.
fn change<'a, 'input>(
    element: Node<'a, 'input>,
    other: Node<'a, 'input>,
    random: &mut Rng,
) -> Option<(String, Vec<Node<'a, 'input>>, Vec<Splice>)> {
    let (tag, range, parent) = (name(element), element.range(), element.parent_element());
    let attribute = random.choice(element.attributes().collect::<Vec<_>>());
    // An id of the document makes a pointer that leads somewhere.
    let pointer = oracle::id(other)
        .filter(|_| random.bool())
        .map(|id| format!("#{id}"));
    let value = pointer.as_deref().or(random.choice(VALUES).copied())?;
    let insert = |at: usize, text: &str| (at..at, text.to_owned());
    let remove = |range| (range, String::new());
    Some(match random.u8(..8) {
        0 => (
            format!("{tag} dropped from {}", name(parent?)),
            vec![parent?],
            vec![remove(range)],
        ),
        1 => (
            format!("{tag} doubled in {}", name(parent?)),
            vec![parent?],
            vec![insert(range.end, source(element))],
        ),
        2 if !other.ancestors().any(|it| it == element) => {
            let (from, to) = (parent?, other.parent_element()?);
            let splices = vec![remove(range), insert(other.range().start, source(element))];
            (
                format!(
                    "{tag} moved from {} to before {} in {}",
                    name(from),
                    name(other),
                    name(to)
                ),
                vec![from, to],
                splices,
            )
        }
        3 => {
            let content = random.choice(CONTENT)?;
            let splice = match source(element).strip_suffix("/>") {
                Some(_) => (range.end - 2..range.end, format!(">{content}</{tag}>")),
                None if random.bool() => insert(element.first_child()?.range().start, content),
                None => insert(range.start + source(element).rfind("</")?, content),
            };
            (
                format!("{content} put in {tag}"),
                vec![element],
                vec![splice],
            )
        }
        4 => (
            format!("{tag}/@{} dropped", attribute?.name()),
            vec![element],
            vec![remove(attribute?.range())],
        ),
        5 | 6 => {
            let new = random
                .choice(ATTRIBUTES)
                .filter(|new| element.attributes().all(|it| !new.ends_with(it.name())))?;
            let splice = insert(range.start + 1 + tag.len(), &format!(" {new}=\"{value}\""));
            (
                format!("{tag}/@{new}={value:?} added"),
                vec![element],
                vec![splice],
            )
        }
        7 => {
            let splice = (attribute?.range_value(), value.to_owned());
            (
                format!("{tag}/@{} set to {value:?}", attribute?.name()),
                vec![element],
                vec![splice],
            )
        }
        _ => return None,
    })
}

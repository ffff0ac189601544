//! What changed in the module between two schemas. The model says what; the shapes say whether it breaks Rust code.

mod promises;

use std::collections::BTreeSet;
use std::fmt;

use indexmap::IndexMap;

use crate::Generator;
use crate::compile::compile;
use crate::error::{Error, Result};
use crate::model::{Attribute, Module};
use crate::shapes::Shapes;
use crate::xml::QName;
use promises::{Promises, Side};

/// One difference between two schemas. It prints as a line of text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Change {
    elements: Vec<String>,
    description: String,
    is_breaking: bool,
}

impl Change {
    /// Whether Rust that uses the old types may fail to compile with the new.
    pub fn is_breaking(&self) -> bool {
        self.is_breaking
    }
}

impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.elements.join(", "), self.description)
    }
}

/// The elements, attributes, datatypes and content models that differ. A change that several elements share is
/// given once.
///
/// ```no_run
/// use fs_gen::Generator;
///
/// let (old, new) = (Generator::new().source("old.rng"), Generator::new().source("new/p5subset.xml"));
/// for change in fs_gen::diff(&old, &new)?.iter().filter(|change| change.is_breaking()) {
///     println!("{change}");
/// }
/// # Ok::<(), fs_gen::Error>(())
/// ```
///
/// # Errors
///
/// As [`Generator::run`], for either schema.
pub fn diff(old: &Generator, new: &Generator) -> Result<Vec<Change>, Error> {
    let (old, new) = (Schema::of(old)?, Schema::of(new)?);
    let (mut elements_with, mut in_both) = (IndexMap::<Finding, Vec<String>>::new(), Vec::new());
    for name in old
        .shapes
        .structs
        .keys()
        .chain(new.shapes.structs.keys())
        .collect::<BTreeSet<_>>()
    {
        let findings = match (old.side(name), new.side(name)) {
            (Some(old), Some(new)) => {
                in_both.push(name.to_string());
                element_changes(old, new)
            }
            (Some(_), None) => vec![Finding::new("element removed", true)],
            (None, _) => vec![Finding::new("element added", false)],
        };
        for finding in findings {
            elements_with
                .entry(finding)
                .or_default()
                .push(name.to_string());
        }
    }
    // Attributes that changed in the same way on the same elements are named together.
    let mut attributes_with = IndexMap::<_, BTreeSet<String>>::new();
    for (
        Finding {
            attribute,
            what,
            breaks,
        },
        elements,
    ) in elements_with
    {
        attributes_with
            .entry((elements, what, breaks))
            .or_default()
            .extend(attribute.map(|name| format!("`{name}`")));
    }
    let changes = attributes_with
        .into_iter()
        .map(|((elements, what, is_breaking), attributes)| Change {
            elements: if elements.len() > 1 && elements == in_both {
                vec!["every element".to_owned()]
            } else {
                elements
            },
            description: match attributes.len() {
                0 => what,
                count => format!(
                    "attribute{} {} {what}",
                    if count == 1 { "" } else { "s" },
                    Vec::from_iter(attributes).join(", ")
                ),
            },
            is_breaking,
        });
    Ok(changes.collect())
}

/// A change to one element.
#[derive(PartialEq, Eq, Hash)]
struct Finding {
    attribute: Option<QName>,
    what: String,
    breaks: bool,
}

impl Finding {
    fn new(what: impl Into<String>, breaks: bool) -> Self {
        Self {
            attribute: None,
            what: what.into(),
            breaks,
        }
    }

    fn about(self, attribute: &Attribute) -> Self {
        Self {
            attribute: Some(attribute.name.clone()),
            ..self
        }
    }
}

struct Schema {
    module: Module,
    shapes: Shapes,
}

impl Schema {
    fn of(generator: &Generator) -> Result<Self> {
        let module = Module::from_grammar(&compile(generator)?.grammar)?;
        Ok(Self {
            shapes: Shapes::from_module(&module)?,
            module,
        })
    }

    fn side(&self, name: &QName) -> Option<Side<'_>> {
        let element = self
            .module
            .elements
            .iter()
            .find(|element| element.name == *name)?;
        Some(Side {
            element,
            shape: self.shapes.structs.get(name)?,
            shapes: &self.shapes,
        })
    }
}

fn element_changes(old: Side<'_>, new: Side<'_>) -> Vec<Finding> {
    let mut changes = Vec::new();
    if old.shape.name != new.shape.name {
        changes.push(Finding::new(
            format!(
                "the struct `{}` is now `{}`",
                old.shape.name, new.shape.name
            ),
            true,
        ));
    }
    let promised: Promises = new
        .attributes()
        .flat_map(|attribute| new.attribute_promises(attribute))
        .collect();
    for before in old.attributes() {
        let breaks = !old.attribute_promises(before).is_subset(&promised);
        let mut found = match new.attribute(&before.name) {
            Some(after) => attribute_changes(before, after),
            None => vec!["removed".to_owned()],
        };
        if breaks && found.is_empty() {
            found.push("moved to another field or type in Rust".to_owned());
        }
        changes.extend(
            found
                .into_iter()
                .map(|what| Finding::new(what, breaks).about(before)),
        );
    }
    for added in new
        .attributes()
        .filter(|attribute| old.attribute(&attribute.name).is_none())
    {
        let what = if added.required {
            "added as required"
        } else {
            "added"
        };
        changes.push(Finding::new(what, added.required).about(added));
    }
    let (before, after) = (&old.element.attributes, &new.element.attributes);
    if before.wildcards != after.wildcards || before.exclusive != after.exclusive {
        changes.push(Finding::new(
            "the attributes that exclude each other, or that may have any name, changed",
            false,
        ));
    }
    changes.extend(
        content_changes(old, new)
            .into_iter()
            .map(|(what, breaks)| Finding::new(what, breaks)),
    );
    changes
}

fn attribute_changes(old: &Attribute, new: &Attribute) -> Vec<String> {
    let default = |attribute: &Attribute| {
        attribute
            .default
            .as_ref()
            .map_or("none".to_owned(), |value| format!("{value:?}"))
    };
    let changes = [
        (old.required != new.required).then(|| {
            format!(
                "became {}",
                if new.required { "required" } else { "optional" }
            )
        }),
        (old.rule != new.rule)
            .then(|| format!("changed datatype from {} to {}", old.rule, new.rule)),
        (old.default != new.default)
            .then(|| format!("changed default from {} to {}", default(old), default(new))),
    ];
    changes.into_iter().flatten().collect()
}

fn content_changes(old: Side<'_>, new: Side<'_>) -> Vec<(String, bool)> {
    let (before, after) = (old.element.content.members(), new.element.content.members());
    let admitted = |before: &BTreeSet<QName>, after: &BTreeSet<QName>| {
        let lists = [
            ("now admits", after.difference(before)),
            ("no longer admits", before.difference(after)),
        ];
        let lists = lists.map(|(verb, names)| {
            (
                verb,
                names.map(|name| format!("`{name}`")).collect::<Vec<_>>(),
            )
        });
        let phrases = lists.into_iter().filter(|(_, names)| !names.is_empty());
        phrases
            .map(|(verb, names)| format!("{verb} {}", names.join(", ")))
            .collect::<Vec<_>>()
    };
    let breaks = !old.content_promises().is_subset(&new.content_promises());
    let mut changes = Vec::new();
    if old.shape.model != new.shape.model {
        let mut parts = admitted(&before.elements, &after.elements);
        if parts.is_empty() {
            parts.push(format!(
                "changed from {} to {}",
                old.shape.model, new.shape.model
            ));
        } else if breaks {
            parts.push(format!("is {}", new.shape.model));
        }
        changes.push((format!("content model {}", parts.join(", and ")), breaks));
    } else if breaks {
        changes.push((
            "the children have other fields or types in Rust".to_owned(),
            true,
        ));
    }
    let raw = admitted(&before.raw, &after.raw);
    changes.extend((!raw.is_empty()).then(|| {
        (
            format!("of other modules' elements, {}", raw.join(", and ")),
            false,
        )
    }));
    changes
}

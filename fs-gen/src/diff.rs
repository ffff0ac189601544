//! What changed in the module between two schemas. The model says what; the shapes say whether it breaks Rust code.

use std::collections::BTreeSet;
use std::fmt;

use indexmap::IndexMap;

use crate::Generator;
use crate::compile::compile;
use crate::error::{Error, Result};
use crate::model::{Attribute, Count, Element, Module};
use crate::shapes::{ChildField, Content, Item, Kind, Shapes, Struct};
use crate::xml::QName;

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
    let mut changes: IndexMap<(String, bool), Vec<String>> = IndexMap::new();
    for name in old
        .shapes
        .structs
        .keys()
        .chain(new.shapes.structs.keys())
        .collect::<BTreeSet<_>>()
    {
        let found = match (old.side(name), new.side(name)) {
            (Some(old), Some(new)) => element_changes(old, new),
            (Some(_), None) => vec![("element removed".to_owned(), true)],
            (None, _) => vec![("element added".to_owned(), false)],
        };
        found
            .into_iter()
            .for_each(|change| changes.entry(change).or_default().push(name.to_string()));
    }
    let all = old
        .shapes
        .structs
        .keys()
        .filter(|name| new.shapes.structs.contains_key(name));
    let all: Vec<_> = all.map(QName::to_string).collect();
    let changes = changes
        .into_iter()
        .map(|((description, is_breaking), elements)| Change {
            elements: if elements.len() > 1 && elements == all {
                vec!["every element".to_owned()]
            } else {
                elements
            },
            description,
            is_breaking,
        });
    Ok(changes.collect())
}

struct Schema {
    module: Module,
    shapes: Shapes,
}

/// One element in one of the two schemas.
#[derive(Clone, Copy)]
struct Side<'a> {
    element: &'a Element,
    shape: &'a Struct,
    shapes: &'a Shapes,
}

/// What Rust code can rely on, as lines of text. Losing one breaks that code.
type Promises = BTreeSet<String>;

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

/// Each with whether it breaks.
fn element_changes(old: Side<'_>, new: Side<'_>) -> Vec<(String, bool)> {
    let mut changes = Vec::new();
    if old.shape.name != new.shape.name {
        changes.push((
            format!(
                "the struct `{}` is now `{}`",
                old.shape.name, new.shape.name
            ),
            true,
        ));
    }
    let promised: Promises = new
        .element
        .attributes
        .named
        .iter()
        .flat_map(|attribute| new.attribute_promises(attribute))
        .collect();
    for before in &old.element.attributes.named {
        let breaks = !old.attribute_promises(before).is_subset(&promised);
        let mut found = match new.attribute(&before.name) {
            Some(after) => attribute_changes(before, after),
            None => vec!["removed".to_owned()],
        };
        if breaks && found.is_empty() {
            found.push("has another field or type in Rust".to_owned());
        }
        changes.extend(
            found
                .into_iter()
                .map(|change| (format!("attribute `{}` {change}", before.name), breaks)),
        );
    }
    for added in new
        .element
        .attributes
        .named
        .iter()
        .filter(|attribute| old.attribute(&attribute.name).is_none())
    {
        let usage = if added.required { ", and required" } else { "" };
        changes.push((
            format!("attribute `{}` added{usage}", added.name),
            added.required,
        ));
    }
    let (before, after) = (&old.element.attributes, &new.element.attributes);
    if before.wildcards != after.wildcards || before.exclusive != after.exclusive {
        changes.push((
            "the attributes that exclude each other, or that may have any name, changed".to_owned(),
            false,
        ));
    }
    changes.extend(content_changes(old, new));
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
                "is now {}",
                if new.required { "required" } else { "optional" }
            )
        }),
        (old.rule != new.rule)
            .then(|| format!("changed its datatype from {} to {}", old.rule, new.rule)),
        (old.default != new.default).then(|| {
            format!(
                "changed its default from {} to {}",
                default(old),
                default(new)
            )
        }),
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

impl<'a> Side<'a> {
    fn attribute(self, name: &QName) -> Option<&'a Attribute> {
        self.element
            .attributes
            .named
            .iter()
            .find(|attribute| attribute.name == *name)
    }

    fn attribute_promises(self, attribute: &Attribute) -> Promises {
        let classes = self
            .shape
            .classes
            .iter()
            .map(|&index| &self.shapes.classes[index]);
        let owners = classes
            .map(|class| (class.accessor.as_str(), &class.attributes))
            .chain([("", &self.shape.attributes)]);
        let mut promises = Promises::new();
        for (owner, fields) in owners {
            for field in fields
                .iter()
                .filter(|field| field.attribute == attribute.name)
            {
                let path = format!(
                    "{owner}.{} {} {} {}",
                    field.name, field.required, field.value.is_list, field.value.name
                );
                promises.extend(
                    field
                        .default
                        .as_ref()
                        .map(|_| format!("{path} has a default")),
                );
                promises.extend(
                    self.datatype_promises(&field.value.name)
                        .map(|promise| format!("{path} {promise}")),
                );
            }
        }
        promises
    }

    fn datatype_promises(self, name: &str) -> impl Iterator<Item = String> {
        let datatypes = self
            .shapes
            .datatypes
            .iter()
            .filter(move |datatype| datatype.name == name);
        datatypes.flat_map(|datatype| match &datatype.kind {
            Kind::Enum(values) => values
                .iter()
                .map(|(_, variant)| format!("::{variant}"))
                .collect(),
            Kind::Text => vec!["new".to_owned()],
            Kind::Token => vec!["new".to_owned(), "collapsed".to_owned()],
            Kind::Boolean => vec!["new".to_owned(), "to_bool".to_owned()],
            Kind::Number { .. } => ["new", "collapsed", "to_f64"].map(str::to_owned).to_vec(),
        })
    }

    fn content_promises(self) -> Promises {
        let (children, whole) = match &self.shape.content {
            Content::Sequence(children) => (&children[..], None),
            Content::Ordered(children, _) => (std::slice::from_ref(children), None),
            Content::Branches {
                field,
                name,
                branches,
            } => (&branches[..], Some(format!("{field} {name}"))),
            Content::Text { field, datatype } => (&[][..], Some(format!("{field} {datatype:?}"))),
        };
        let required = children
            .iter()
            .filter(|child| whole.is_none() && child.count.min > 0);
        let constructor = format!(
            "new {:?}",
            required.map(|child| &child.name).collect::<Vec<_>>()
        );
        children
            .iter()
            .flat_map(|child| self.child_promises(child))
            .chain(whole)
            .chain([constructor])
            .collect()
    }

    fn child_promises(self, child: &ChildField) -> Vec<String> {
        let count = if child.count.max == 1 {
            child.count
        } else {
            Count::ANY
        };
        let path = format!("{} {count} {}", child.name, child.boxed);
        let choice = match &child.item {
            Item::Struct(element) => return vec![format!("{path} {element}")],
            Item::Raw => return vec![path],
            Item::Choice(name) => self
                .shapes
                .choices
                .iter()
                .find(|choice| choice.name == *name),
        };
        let variants = choice.into_iter().flat_map(|choice| {
            let others = [(choice.text, "Text"), (choice.raw, "Raw")]
                .into_iter()
                .filter(|(has, _)| *has);
            let elements = choice
                .elements
                .iter()
                .map(|element| format!("{:?} {element}", choice.nested));
            others
                .map(|(_, variant)| variant.to_owned())
                .chain(elements)
                .map(|variant| format!("{path} {} {variant}", choice.name))
        });
        variants.collect()
    }
}

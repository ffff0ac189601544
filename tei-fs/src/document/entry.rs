use std::fmt;
use std::ops::Range;

use rustc_hash::FxHashSet;
use smol_str::SmolStr;

use crate::diagnostic::{Error, Place};
use crate::elements::{Node, NodeRef};
use crate::resolve::{Meaning, Resolver};
use crate::source::Site;
use crate::value::{Kind, Origin, Path, Step, Value};

/// A resolved value together with the element that it was written as.
///
/// ```
/// let text = r#"<fs xml:id="w1" n="checked"><f name="agreement"><fs><f name="number">dual</f></fs></f></fs>"#;
/// let entry = tei_fs::Document::parse(text)?.entries().next().expect("there is one")?;
/// assert_eq!(entry.id(), Some("w1"));
/// assert_eq!(entry.element().as_ref().attribute("n"), Some("checked"));
/// assert_eq!(entry.structures()[1].value().to_string(), r#"[number: t"dual"]"#);
/// # Ok::<(), tei_fs::Error>(())
/// ```
#[derive(Clone)]
pub struct Entry {
    value: Value,
    id: Option<SmolStr>,
    name: Option<SmolStr>,
    pub(super) site: Site,
    pub(super) offset: usize,
    pub(super) standing: Standing,
    /// A clash, which left a list where one value was meant.
    pub(super) flaw: Option<Error>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Standing {
    Outermost,
    Nested,
    /// Brought in by a pointer or a default, so the element at the offset is not its own.
    Supplied,
}

impl Entry {
    pub(super) fn new(
        site: &Site,
        offset: usize,
        id: Option<&str>,
        Meaning { name, value, flaw }: Meaning,
    ) -> Self {
        Self {
            value,
            id: id.map(SmolStr::new),
            name,
            site: site.clone(),
            offset,
            standing: Standing::Outermost,
            flaw,
        }
    }

    pub(super) fn resolve(
        site: &Site,
        resolver: &mut Resolver<'_>,
        node: NodeRef<'_>,
    ) -> Result<Self, Error> {
        Ok(Self::new(
            site,
            node.offset().unwrap_or(0),
            node.id(),
            resolver.resolve(site, node)?,
        ))
    }

    pub(super) fn nested_if(self, is_nested: bool) -> Self {
        Self {
            standing: if is_nested {
                Standing::Nested
            } else {
                self.standing
            },
            ..self
        }
    }

    pub(super) fn with_value(&self, value: Value) -> Self {
        Self {
            value,
            ..self.clone()
        }
    }

    pub(super) fn is_outermost_structure(&self) -> bool {
        self.standing == Standing::Outermost && self.name.is_none()
    }

    /// The value. That of an `f` is the feature's value.
    pub fn value(&self) -> &Value {
        &self.value
    }

    /// The element's `xml:id`.
    pub fn id(&self) -> Option<&str> {
        self.id.as_deref()
    }

    /// The feature's name, if the element is an `f`.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// Where the element begins.
    pub fn place(&self) -> Place {
        self.site.source().place(self.offset)
    }

    /// Where a part of the value is written, or else the pointer that brings it in.
    pub fn place_of(&self, path: &Path) -> Place {
        let (range, mut offset, mut value) = (self.range(), self.offset, Some(self.value.clone()));
        for step in path.steps() {
            let Some(here) = value else { break };
            let (origin, next) = match step {
                Step::Feature(name) => (
                    here.as_structure()
                        .and_then(|it| it.get(name))
                        .map(|it| it.origin),
                    here.get(name),
                ),
                Step::Member(position) => {
                    let member = here.members().nth(*position);
                    (
                        member
                            .as_ref()
                            .and_then(Value::as_structure)
                            .map(|it| it.origin),
                        member,
                    )
                }
            };
            offset = origin
                .and_then(|origin| self.offset_in(&range, origin))
                .unwrap_or(offset);
            value = next;
        }
        self.site.source().place(offset)
    }

    /// The element as it is written, with all its attributes. For a structure that a pointer
    /// brings in, it is the element with that pointer.
    pub fn element(&self) -> Node {
        // The document is known to be well-formed, so its elements are.
        self.site
            .source()
            .read_at(self.offset)
            .unwrap_or_else(|error| Node::Comment(error.to_string()))
    }

    /// The structures in the value, outermost first. A shared one comes once, and none comes from
    /// inside a negation.
    pub fn structures(&self) -> Vec<Self> {
        let (range, mut found, mut entered) = (self.range(), Vec::new(), FxHashSet::default());
        let mut pending = vec![(self.value.clone(), self.offset)];
        while let Some((value, mut offset)) = pending.pop() {
            if value
                .identity()
                .is_some_and(|identity| !entered.insert(identity))
                || value.kind() == Kind::Negation
            {
                continue;
            }
            let first = pending.len();
            if let Some(structure) = value.as_structure() {
                let own = self.offset_in(&range, structure.origin);
                offset = own.unwrap_or(offset);
                let (id, standing) = match own {
                    _ if found.is_empty()
                        && self.name.is_none()
                        && self.value.as_structure().is_some() =>
                    {
                        (self.id.clone(), self.standing)
                    }
                    Some(own) => (self.site.source().id_at(own), Standing::Nested),
                    None => (None, Standing::Supplied),
                };
                found.push(Self {
                    value: value.clone(),
                    id,
                    name: None,
                    site: self.site.clone(),
                    offset,
                    standing,
                    flaw: self.flaw.clone(),
                });
                let compound = structure.features.iter().filter(|it| !it.value.is_atom());
                pending.extend(compound.map(|it| {
                    (
                        value.part(&it.value),
                        self.offset_in(&range, it.origin).unwrap_or(offset),
                    )
                }));
            } else {
                pending.extend(value.members().map(|member| (member, offset)));
            }
            pending[first..].reverse();
        }
        found
    }

    /// The id of a structure in the value, if it is written in this entry's file.
    pub(super) fn id_of(&self, origin: Origin) -> Option<SmolStr> {
        self.site
            .source()
            .id_at(self.site.source().offset_of(origin)?)
    }

    pub(super) fn origin(&self) -> Origin {
        self.site.source().origin(self.offset)
    }

    pub(super) fn range(&self) -> Range<usize> {
        self.site
            .source()
            .tag_at(self.offset)
            .map_or(self.offset..self.offset, |tag| tag.element_range())
    }

    fn offset_in(&self, range: &Range<usize>, origin: Origin) -> Option<usize> {
        self.site
            .source()
            .offset_of(origin)
            .filter(|offset| range.contains(offset))
    }
}

impl fmt::Debug for Entry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut entry = f.debug_struct("Entry");
        entry
            .field("place", &self.place())
            .field("id", &self.id)
            .field("name", &self.name)
            .field("value", &self.value)
            .finish()
    }
}

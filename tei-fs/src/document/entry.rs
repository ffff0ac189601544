use std::cell::LazyCell;
use std::fmt;
use std::ops::Range;

use rustc_hash::FxHashSet;
use smol_str::SmolStr;

use crate::diagnostic::{Error, Place};
use crate::elements::Node;
use crate::resolve::Meaning;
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
    /// What to add to the origins in the value, which may have been read from a like element.
    shift: u64,
    pub(super) standing: Standing,
    /// Why the value is not all that its author wrote, as after a clash.
    pub(super) defect: Option<Error>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Standing {
    Outermost,
    Nested,
    /// Brought in by a pointer or a default, so the element at the offset is not its own.
    Supplied,
}

impl Entry {
    pub(super) fn new(site: &Site, offset: usize, id: Option<SmolStr>, meaning: Meaning) -> Self {
        Self {
            value: meaning.value,
            id,
            name: meaning.name,
            site: site.clone(),
            offset,
            shift: 0,
            standing: Standing::Outermost,
            defect: meaning.defect,
        }
    }

    pub(super) fn shifted(self, shift: u64) -> Self {
        Self { shift, ..self }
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
        let range = self.range();
        let mut offset = self.offset;
        let mut value = self.value.clone();

        for step in path.steps() {
            let (part, origin) = match step {
                Step::Feature(name) => {
                    let feature = value
                        .as_structure()
                        .and_then(|structure| structure.get(name));
                    (value.get(name), feature.map(|feature| feature.origin))
                }
                Step::Member(position) => {
                    let member = value.members().nth(*position);
                    let structure = member.as_ref().and_then(Value::as_structure);
                    let origin = structure.map(|structure| structure.origin);
                    (member, origin)
                }
            };
            offset = origin
                .and_then(|origin| self.offset_in(&range, origin))
                .unwrap_or(offset);
            match part {
                Some(part) => value = part,
                None => break,
            }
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
        // Finding the element's end takes a pass over it, which a flat structure does not need.
        let range = LazyCell::new(|| self.range());
        let mut found = Vec::new();
        let mut entered = FxHashSet::default();

        // Each value comes with the offset of the nearest element that is written here.
        let mut pending = vec![(self.value.clone(), self.offset)];
        while let Some((value, offset)) = pending.pop() {
            let is_entered = value
                .identity()
                .is_some_and(|identity| !entered.insert(identity));
            if is_entered || value.kind() == Kind::Negation {
                continue;
            }

            let earlier = pending.len();
            if let Some(structure) = value.as_structure() {
                let is_whole =
                    found.is_empty() && self.name.is_none() && self.value.as_structure().is_some();
                let entry = match is_whole {
                    true => self.clone(),
                    false => self.inner(&value, self.offset_in(&range, structure.origin), offset),
                };
                for feature in structure
                    .features
                    .iter()
                    .filter(|feature| feature.value.has_children() || feature.value.is_label())
                {
                    let offset = self
                        .offset_in(&range, feature.origin)
                        .unwrap_or(entry.offset);
                    pending.push((value.part(&feature.value), offset));
                }
                found.push(entry);
            } else {
                pending.extend(value.members().map(|member| (member, offset)));
            }
            pending[earlier..].reverse();
        }
        found
    }

    /// The entry for a structure in the value, which is written at `own` or else is brought in at `near`.
    fn inner(&self, structure: &Value, own: Option<usize>, near: usize) -> Self {
        Self {
            value: structure.clone(),
            id: own.and_then(|own| self.site.source().id_at(own)),
            name: None,
            site: self.site.clone(),
            offset: own.unwrap_or(near),
            shift: self.shift,
            standing: if own.is_some() {
                Standing::Nested
            } else {
                Standing::Supplied
            },
            defect: self.defect.clone(),
        }
    }

    /// The structures that are written in the element and in no other structure, in document order.
    pub(super) fn outermost_written_structures(&self) -> Vec<Self> {
        let mut written = self.structures();
        written.retain(|entry| entry.standing == Standing::Nested);
        written.sort_by_key(|entry| entry.offset);

        let mut done = 0;
        written.retain(|entry| {
            let is_outermost = entry.offset >= done;
            if is_outermost {
                done = entry.range().end;
            }
            is_outermost
        });
        written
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
        self.site.source().element_range(self.offset)
    }

    fn offset_in(&self, range: &Range<usize>, origin: Origin) -> Option<usize> {
        let offset = self
            .site
            .source()
            .offset_of(Origin(origin.0.wrapping_add(self.shift)))?;
        range.contains(&offset).then_some(offset)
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

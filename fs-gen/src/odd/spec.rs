//! The specifications of elements, classes, macros and datatypes, as an ODD writes them.

use std::collections::BTreeSet;
use std::rc::Rc;

use indexmap::IndexMap;

use crate::error::{Error, Result};
use crate::xml::{Element, Node, ns};

/// Children of a specification that say nothing about what is valid, or that are read where they are needed.
const DOCUMENTATION: &str = "desc gloss altIdent equiv remarks exemplum listRef valDesc constraintSpec model modelGrp \
    modelSequence paramList idno";

/// Everything that a TEI source specifies.
#[derive(Default)]
pub(crate) struct Specs {
    pub(super) by_ident: IndexMap<String, Spec>,
    pub(super) modules: BTreeSet<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mode {
    Add,
    Change,
    Replace,
    Delete,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Element,
    Class,
    /// A macro or a datatype: a named pattern.
    Macro,
}

/// What specifications, attributes and values have in common.
#[derive(Clone)]
pub(super) struct Head {
    pub ident: String,
    pub mode: Mode,
    /// The element that it was read from, then those that changed it.
    pub origins: Vec<Rc<Element>>,
}

#[derive(Clone)]
pub(super) struct Spec {
    pub head: Head,
    pub kind: Kind,
    pub classes: Vec<String>,
    pub attributes: Vec<AttDef>,
    pub content: Option<Rc<Element>>,
    pub values: Option<ValList>,
    /// What is wrong with it. In a source that matters only if the module uses it.
    pub fault: Option<Error>,
}

#[derive(Clone)]
pub(super) struct AttDef {
    pub head: Head,
    /// The class that an `attRef` borrows it from.
    pub borrowed_from: Option<String>,
    /// The `attList` with `org="choice"` that it stands in.
    pub choice: Option<Rc<Element>>,
    pub values: Option<ValList>,
}

#[derive(Clone)]
pub(super) struct ValList {
    pub mode: Mode,
    /// `closed`, `semi` or `open`.
    pub openness: Option<String>,
    pub items: Vec<Head>,
}

impl Specs {
    pub fn add_from(&mut self, root: &Rc<Element>) -> Result<()> {
        for element in root
            .find_all(|element| Kind::of(element).is_some() || element.is(ns::TEI, "moduleSpec"))
        {
            let Some(kind) = Kind::of(&element) else {
                self.modules.insert(element.required("ident")?.to_owned());
                continue;
            };
            let spec = Spec::read(&element, kind)?;
            self.modules
                .extend(spec.head.attribute("module").map(str::to_owned));
            match self.by_ident.get_mut(&spec.head.ident) {
                Some(Spec { head, fault, .. }) => {
                    *fault = Some(element.error(format!(
                        "`{}` is also specified at {}",
                        head.ident, head.origins[0].place
                    )))
                }
                None => drop(self.by_ident.insert(spec.head.ident.clone(), spec)),
            }
        }
        Ok(())
    }

    pub fn is_empty(&self) -> bool {
        self.by_ident.is_empty()
    }
}

impl Mode {
    pub fn of(element: &Element, default: Mode) -> Result<Self> {
        match element.attribute("mode").map(str::trim) {
            None => Ok(default),
            Some("add") => Ok(Mode::Add),
            Some("change") => Ok(Mode::Change),
            Some("replace") => Ok(Mode::Replace),
            Some("delete") => Ok(Mode::Delete),
            Some(other) => Err(element.error(format!(
                "`mode` is add, change, replace or delete, not `{other}`"
            ))),
        }
    }
}

impl Kind {
    pub fn of(element: &Element) -> Option<Self> {
        let kind = match element.name.local.as_str() {
            "elementSpec" => Kind::Element,
            "classSpec" => Kind::Class,
            "macroSpec" | "dataSpec" => Kind::Macro,
            _ => return None,
        };
        (element.name.namespace == ns::TEI).then_some(kind)
    }
}

impl Head {
    fn read(element: &Rc<Element>, ident: &str) -> Result<Self> {
        Ok(Self {
            ident: ident.to_owned(),
            mode: Mode::of(element, Mode::Add)?,
            origins: vec![Rc::clone(element)],
        })
    }

    /// The element that last changed it.
    pub fn origin(&self) -> &Element {
        &self.origins[self.origins.len() - 1]
    }

    /// An attribute as the latest change that has it gives it.
    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.origins
            .iter()
            .rev()
            .find_map(|origin| origin.attribute(name))
            .map(str::trim)
    }

    /// The children of that name, those of the latest change first.
    pub fn children<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a Rc<Element>> {
        self.origins
            .iter()
            .rev()
            .flat_map(move |origin| origin.tei(name))
    }

    /// The name in documents: the identifier, unless an `altIdent` for no particular language renames it.
    pub fn name(&self) -> String {
        let renamed = self.children("altIdent").find(|alt| {
            alt.attribute_in(ns::XML, "lang").is_none() && alt.attribute("type").is_none()
        });
        let name = renamed
            .map(|alt| alt.text())
            .or_else(|| self.origins[0].attribute("ident").map(str::to_owned));
        name.map_or_else(|| self.ident.clone(), |name| name.trim().to_owned())
    }

    /// The description in `language`, or else in English, or else in whatever it is.
    pub fn description(&self, language: &str) -> Option<String> {
        let described = self
            .children("desc")
            .filter(|desc| desc.attribute("type").is_none() && !desc.text().trim().is_empty());
        let best = described.min_by_key(|desc| {
            let own = desc.attribute_in(ns::XML, "lang").unwrap_or("en");
            let is = |wanted: &str| {
                own.eq_ignore_ascii_case(wanted) || own.split('-').next() == Some(wanted)
            };
            (!is(language), !is("en"))
        });
        best.map(|desc| {
            with_code_spans(desc)
                .split_ascii_whitespace()
                .collect::<Vec<_>>()
                .join(" ")
        })
    }
}

fn with_code_spans(element: &Element) -> String {
    let pieces = element.children.iter().map(|node| match node {
        Node::Text(text) => text.clone(),
        Node::Element(inner)
            if matches!(
                &*inner.name.local,
                "gi" | "att" | "val" | "ident" | "code" | "tag"
            ) =>
        {
            format!("`{}`", inner.text())
        }
        Node::Element(inner) => with_code_spans(inner),
        _ => String::new(),
    });
    pieces.collect()
}

/// Refuses a child of TEI's that is neither `known` nor documentation.
fn check_children(parent: &Element, known: &[&str]) -> Result<()> {
    let is_known = |name: &str| {
        known.contains(&name) || DOCUMENTATION.split_whitespace().any(|other| other == name)
    };
    match parent
        .elements_in(ns::TEI)
        .find(|child| !is_known(&child.name.local))
    {
        Some(child) => Err(child.error(format!(
            "`{}` is not supported in `{}`",
            child.name.local, parent.name.local
        ))),
        None => Ok(()),
    }
}

impl Spec {
    pub fn read(element: &Rc<Element>, kind: Kind) -> Result<Self> {
        let mut spec = Spec {
            head: Head::read(element, element.required("ident")?)?,
            kind,
            classes: Vec::new(),
            attributes: Vec::new(),
            content: element.tei("content").next().cloned(),
            values: None,
            fault: None,
        };
        spec.fault = spec.read_parts(element).err();
        Ok(spec)
    }

    fn read_parts(&mut self, element: &Element) -> Result<()> {
        self.change_classes(element)?;
        element.resolve(&self.head.ident, ns::TEI)?;
        check_children(element, &["classes", "content", "attList", "valList"])?;
        self.values = ValList::read_in(element)?;
        element
            .tei("attList")
            .try_for_each(|list| self.read_attributes(list, None))
    }

    pub fn check(&self) -> Result<()> {
        self.fault.clone().map_or(Ok(()), Err)
    }

    fn read_attributes(
        &mut self,
        list: &Rc<Element>,
        outer_choice: Option<&Rc<Element>>,
    ) -> Result<()> {
        check_children(list, &["attDef", "attRef", "attList"])?;
        let choice = outer_choice.or((list.attribute("org") == Some("choice")).then_some(list));
        for child in list.elements_in(ns::TEI) {
            let (ident, borrowed_from) = match (
                child.name.local.as_str(),
                child.attribute("class"),
                child.attribute("name"),
            ) {
                ("attList", ..) => {
                    self.read_attributes(child, choice)?;
                    continue;
                }
                ("attDef", ..) => (child.required("ident")?, None),
                ("attRef", Some(class), None) => {
                    self.classes.push(class.to_owned());
                    continue;
                }
                ("attRef", Some(class), Some(name)) => (name, Some(class)),
                // Before TEI 2.5 it named the pattern of the attribute.
                ("attRef", None, _) => match child.required("name")?.split_once(".attribute.") {
                    Some((class, name)) => (name, Some(class)),
                    None => return Err(child.error("`attRef` needs the attribute `class`")),
                },
                _ => continue,
            };
            check_children(child, &["datatype", "defaultVal", "valList"])?;
            self.attributes.push(AttDef {
                head: Head::read(child, ident)?,
                borrowed_from: borrowed_from.map(str::to_owned),
                choice: choice.cloned(),
                values: ValList::read_in(child)?,
            });
        }
        Ok(())
    }

    pub fn is_attribute_class(&self) -> bool {
        self.kind == Kind::Class
            && self
                .head
                .attribute("type")
                .map_or(self.head.ident.starts_with("att."), |kind| kind == "atts")
    }
}

impl ValList {
    fn read_in(parent: &Element) -> Result<Option<Self>> {
        parent
            .tei("valList")
            .next()
            .map(|list| Self::read(list))
            .transpose()
    }

    pub fn read(list: &Element) -> Result<Self> {
        check_children(list, &["valItem"])?;
        let openness = list.attribute("type").map(str::trim);
        if let Some(other) =
            openness.filter(|openness| !matches!(*openness, "closed" | "semi" | "open"))
        {
            return Err(list.error(format!(
                "the `type` of a `valList` is closed, semi or open, not `{other}`"
            )));
        }
        let items = list
            .tei("valItem")
            .map(|item| Head::read(item, item.required("ident")?));
        Ok(Self {
            mode: Mode::of(list, Mode::Add)?,
            openness: openness.map(str::to_owned),
            items: items.collect::<Result<_>>()?,
        })
    }
}

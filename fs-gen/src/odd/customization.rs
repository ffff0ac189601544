//! A `schemaSpec`: what it selects from TEI, and what it changes.

use std::path::Path;
use std::rc::Rc;

use super::spec::{Kind, Mode, Spec};
use crate::error::Result;
use crate::grammar::{Annotations, AttributeNotes};
use crate::xml::{Element, Loader, ns, parse_text};

/// Our own customization. Its field names hold under every other, so that all generated code looks alike.
const BUILT_IN: &str = include_str!("../../tei-fs.odd");
const MAX_GROUP_REFERENCES: usize = 1_000;

pub(crate) struct Customization {
    pub schema_spec: Rc<Element>,
    /// `moduleRef`, `elementRef` and the like.
    pub(super) references: Vec<Rc<Element>>,
    pub(super) specs: Vec<Spec>,
    pub warnings: Vec<String>,
    groups_followed: usize,
}

impl Customization {
    pub fn built_in() -> Result<Self> {
        let (root, _) = parse_text(Path::new("tei-fs.odd"), BUILT_IN)?;
        Self::read(&root, &mut Loader::default())
    }

    /// Whether a document is a customization, and not the source that one is applied to.
    pub fn is_in(root: &Rc<Element>) -> bool {
        let has = |name: &str| {
            !root
                .find_all(|element| element.is(ns::TEI, name))
                .is_empty()
        };
        has("schemaSpec") && !has("moduleSpec")
    }

    pub fn read(root: &Rc<Element>, loader: &mut Loader) -> Result<Self> {
        let found = root.find_all(|element| element.is(ns::TEI, "schemaSpec"));
        let first = found.first().ok_or_else(|| {
            root.error(format!(
                "there is no `schemaSpec` in the namespace {}",
                ns::TEI
            ))
        })?;
        let warnings = found[1..]
            .iter()
            .map(|later| format!("{}: only the first `schemaSpec` is used", later.place));
        let mut customization = Self {
            schema_spec: Rc::clone(first),
            references: Vec::new(),
            specs: Vec::new(),
            warnings: warnings.collect(),
            groups_followed: 0,
        };
        customization.collect(first, root, loader, &mut Vec::new())?;
        Ok(customization)
    }

    fn collect(
        &mut self,
        parent: &Element,
        root: &Rc<Element>,
        loader: &mut Loader,
        open: &mut Vec<String>,
    ) -> Result<()> {
        let is_reference = |name: &str| {
            matches!(
                name,
                "moduleRef" | "elementRef" | "classRef" | "macroRef" | "dataRef"
            )
        };
        for child in parent.elements_in(ns::TEI) {
            if let Some(kind) = Kind::of(child) {
                let spec = Spec::read(child, kind)?;
                spec.check()?;
                self.specs.push(spec);
                self.note_constraints(child);
                continue;
            }
            match child.name.local.as_str() {
                name if is_reference(name) => self.references.push(Rc::clone(child)),
                "specGrp" => self.collect(child, root, loader, open)?,
                "specGrpRef" => self.follow_group(child, root, loader, open)?,
                "constraintSpec" => self.note_constraints(child),
                "desc" | "gloss" | "altIdent" | "equiv" | "listRef" | "moduleSpec"
                | "constraintDecl" | "outputRendition" | "rendition" => {}
                name if parent.name.local == "schemaSpec" || name.ends_with("Spec") => {
                    return Err(child.error(format!(
                        "`{name}` is not supported in `{}`",
                        parent.name.local
                    )));
                }
                // A group may hold prose, and the prose declarations.
                _ => self.collect(child, root, loader, open)?,
            }
        }
        Ok(())
    }

    fn follow_group(
        &mut self,
        reference: &Element,
        root: &Rc<Element>,
        loader: &mut Loader,
        open: &mut Vec<String>,
    ) -> Result<()> {
        let target = reference.required("target")?;
        let (file, id) = target.split_once('#').unwrap_or(("", target));
        let root = match file {
            "" => Rc::clone(root),
            _ => {
                let path = loader.locate(reference, file)?;
                loader.load(&path)?
            }
        };
        let group = root
            .find_id(id)
            .filter(|group| group.is(ns::TEI, "specGrp"));
        let group =
            group.ok_or_else(|| reference.error(format!("`{target}` is not a `specGrp`")))?;
        self.groups_followed += 1;
        if open.iter().any(|outer| outer == target)
            || open.len() > 32
            || self.groups_followed > MAX_GROUP_REFERENCES
        {
            return Err(reference.error(format!(
                "the group `{target}` includes itself, or groups nest without measure"
            )));
        }
        open.push(target.to_owned());
        self.collect(&group, &root, loader, open)?;
        open.pop();
        Ok(())
    }

    fn note_constraints(&mut self, within: &Rc<Element>) {
        let constraints = within.find_all(|element| {
            element.is(ns::TEI, "constraintSpec") && element.attribute("mode") != Some("delete")
        });
        let warnings = constraints.iter().map(|constraint| {
            format!(
                "{}: the generated code does not check a `constraintSpec`",
                constraint.place
            )
        });
        self.warnings.extend(warnings);
    }

    /// An option of ours on the `schemaSpec`.
    pub fn option(&self, name: &str) -> Option<&str> {
        self.schema_spec.attribute_in(ns::GEN, name)
    }

    /// Whether it is written for every release, so that it may speak of what this one does not have.
    pub fn is_lenient(&self) -> bool {
        self.option("releases") == Some("any")
    }

    /// The namespace that it gives one of its own specifications, if it gives one.
    pub(super) fn namespace_of<'a>(&'a self, spec: &'a Spec) -> Option<&'a str> {
        let schema_wide = self
            .schema_spec
            .attribute("ns")
            .filter(|_| spec.head.mode == Mode::Add);
        spec.head.attribute("ns").or(schema_wide)
    }

    /// Whether it takes anything from TEI.
    pub fn needs_source(&self) -> bool {
        !self.references.is_empty() || self.specs.iter().any(|spec| spec.head.mode != Mode::Add)
    }

    /// The first thing in it that changes what is valid. RELAX NG can only be described.
    pub fn first_structural_change(&self) -> Option<Rc<Element>> {
        let is_structural = |element: &Element| match element.name.local.as_str() {
            "content" | "classes" | "datatype" | "defaultVal" | "attRef" | "altIdent" => true,
            "attDef" if element.attribute("usage").is_some() => true,
            "valList" if element.attribute("type").is_some() => true,
            "attDef" | "valList" | "valItem" => element.attribute("mode") != Some("change"),
            _ => Kind::of(element).is_some() && element.attribute("mode") != Some("change"),
        };
        let selects =
            |reference: &&Rc<Element>| !self.is_lenient() || reference.attributes.len() > 1;
        let change = || {
            self.specs.iter().find_map(|spec| {
                spec.head.origins[0]
                    .find_all(is_structural)
                    .into_iter()
                    .next()
            })
        };
        self.references
            .iter()
            .find(selects)
            .cloned()
            .or_else(change)
    }

    pub fn annotations(&self, language: &str) -> Vec<Annotations> {
        let annotations = self.specs.iter().map(|spec| {
            let attributes = spec.attributes.iter().map(|def| {
                let items = def.values.iter().flat_map(|list| &list.items);
                let values = items
                    .filter_map(|item| Some((item.name(), item.description(language)?)))
                    .collect();
                (
                    def.head.name(),
                    AttributeNotes {
                        doc: def.head.description(language),
                        default: None,
                        values,
                    },
                )
            });
            Annotations {
                ident: spec.head.ident.clone(),
                is_element: spec.kind == Kind::Element,
                namespace: self.namespace_of(spec).map(str::to_owned),
                doc: spec.head.description(language),
                fields: spec
                    .head
                    .origin()
                    .attribute_in(ns::GEN, "fields")
                    .map(str::to_owned),
                attributes: attributes.collect(),
            }
        });
        annotations.collect()
    }
}

//! Elements as structs: their names, the fields for their children, and which of those are boxed.

use std::collections::{BTreeMap, BTreeSet};

use super::choices::{Choices, without_kind};
use super::layout::Slot;
use super::names::{Scope, field_name, type_name};
use super::{
    ChildField, Class, Content, Datatype, Layout, Shapes, Struct, attributes, automaton, datatypes,
};
use crate::error::Result;
use crate::model::{Element, Module, Particle, Set};
use crate::xml::{QName, ns};

struct Builder<'a> {
    module: &'a Module,
    types: Scope,
    choices: Choices<'a>,
    classes: Vec<Class>,
    datatypes: Vec<Datatype>,
}

impl Shapes {
    pub fn from_module(module: &Module) -> Result<Self> {
        // TEI's elements choose their names first, so that a customization does not rename them.
        let mut elements: Vec<_> = module.elements.iter().collect();
        elements.sort_by_key(|element| element.name.namespace != ns::TEI);
        let (mut types, mut variants) = (
            Scope::for_types(),
            Scope::reserving("Self Text Raw Error Ref Shared"),
        );
        let names = elements.iter().map(|element| {
            let name = type_name(&element.name.local);
            (
                types.claim(&name, "Element"),
                variants.claim(&name, "Element"),
            )
        });
        let names: Vec<_> = names.collect();
        let datatypes = datatypes::collect(module, &mut types)?;
        let classes = attributes::classes(module, &datatypes, &mut types);
        let mut builder = Builder {
            module,
            types,
            choices: Choices {
                module,
                made: Vec::new(),
            },
            classes,
            datatypes,
        };
        let mut structs = BTreeMap::new();
        for (element, (name, variant)) in elements.into_iter().zip(names) {
            structs.insert(
                element.name.clone(),
                builder.element(element, name, variant)?,
            );
        }
        let mut choices = builder.choices.made;
        choices.sort_by(|a, b| a.name.cmp(&b.name));
        Ok(Shapes {
            structs,
            choices,
            classes: builder.classes,
            datatypes: builder.datatypes,
        })
    }
}

impl Builder<'_> {
    fn element(&mut self, element: &Element, name: String, variant: String) -> Result<Struct> {
        let mut fields = Scope::reserving("rest");
        let attributes = attributes::own_fields(element, &self.datatypes, &mut fields);
        let classes: BTreeSet<_> = element
            .attributes
            .named
            .iter()
            .filter_map(attributes::class_of)
            .collect();
        Ok(Struct {
            element: element.name.clone(),
            content: self.content(element, &variant, &mut fields)?,
            name,
            variant,
            doc: element.doc.clone(),
            model: element.content.to_string(),
            attributes,
            classes: (0..self.classes.len())
                .filter(|&index| classes.contains(&*self.classes[index].ident))
                .collect(),
            any_attributes: element.attributes.wildcards.clone(),
            exclusive: element.attributes.exclusive.clone(),
        })
    }

    fn content(&mut self, element: &Element, stem: &str, fields: &mut Scope) -> Result<Content> {
        let refuse = |cause: &str| {
            element
                .place
                .error(format!("`{}` cannot have a struct: {cause}", element.name))
        };
        let layout = Layout::of(&element.content);
        let mut children = self.children(element, stem, &layout);
        let mut claim = |name: &str| fields.claim(&field_name(name), "_child");
        Ok(match layout {
            _ if element.content == Particle::NotAllowed => {
                return Err(refuse("it needs a child that the schema does not have"));
            }
            Layout::Text(rule) => Content::Text {
                field: claim("content"),
                datatype: rule.map(|rule| datatypes::value_type(&self.datatypes, rule, true).name),
            },
            Layout::Sequence(_) => {
                children
                    .iter_mut()
                    .for_each(|child| child.name = claim(&child.name));
                Content::Sequence(children)
            }
            Layout::Branches(_) => {
                let mut variants = Scope::reserving("Self");
                children
                    .iter_mut()
                    .for_each(|child| child.name = variants.claim(&type_name(&child.name), ""));
                let name = self.types.claim(&format!("{stem}Content"), "Choice");
                Content::Branches {
                    field: claim("content"),
                    name,
                    branches: children,
                }
            }
            Layout::Ordered(_) if element.content.has_data() => {
                return Err(refuse("a datatype must be the whole of its content"));
            }
            Layout::Ordered(_) => {
                let mut child = children.remove(0);
                child.name = claim(&child.name);
                Content::Ordered(
                    child,
                    automaton::states(&element.content).map_err(|cause| refuse(&cause))?,
                )
            }
        })
    }

    /// The names are not yet made legal.
    fn children(&mut self, element: &Element, stem: &str, layout: &Layout<'_>) -> Vec<ChildField> {
        let slots = layout.slots();
        let mut names: Vec<Option<&str>> = vec![None; slots.len()];
        for (child, name) in element
            .field_names
            .iter()
            .filter(|_| !matches!(layout, Layout::Ordered(_)))
        {
            let holds = |set: &Set| {
                set.elements
                    .iter()
                    .chain(&set.raw)
                    .any(|member| member.local == *child)
            };
            if let Some(index) =
                (0..slots.len()).find(|&index| names[index].is_none() && holds(&slots[index].0))
            {
                names[index] = Some(name);
            }
        }
        let is_boxed = single_slots(layout).count() > 1 || self.contains_itself(element);
        let children = slots.iter().zip(names).map(|((members, count), name)| {
            let name = name.map_or_else(|| default_name(members, slots.len() == 1), str::to_owned);
            let enum_name = format!(
                "{stem}{}",
                type_name(if slots.len() == 1 { "content" } else { &name })
            );
            ChildField {
                item: self.choices.item(members, &enum_name, &mut self.types),
                name,
                members: members.clone(),
                count: *count,
                boxed: count.max == 1 && is_boxed,
            }
        });
        children.collect()
    }

    /// Whether the struct would be of infinite size unless its child is boxed.
    fn contains_itself(&self, start: &Element) -> bool {
        let (mut seen, mut pending) = (BTreeSet::<QName>::new(), vec![start]);
        while let Some(element) = pending.pop() {
            let layout = Layout::of(&element.content);
            // Several single children are boxed in any case, to keep the struct small.
            if let [(set, _)] = single_slots(&layout).collect::<Vec<_>>()[..] {
                let inside = self
                    .module
                    .elements
                    .iter()
                    .filter(|inner| set.elements.contains(&inner.name));
                pending.extend(inside.filter(|inner| seen.insert(inner.name.clone())));
            }
        }
        seen.contains(&start.name)
    }
}

fn single_slots<'a>(layout: &'a Layout<'_>) -> impl Iterator<Item = &'a Slot> {
    layout.slots().iter().filter(|(_, count)| count.max == 1)
}

fn default_name(set: &Set, is_only_field: bool) -> String {
    let names: Vec<_> = set
        .elements
        .iter()
        .chain(&set.raw)
        .map(|name| name.local.as_str())
        .collect();
    match (&set.class, &names[..]) {
        _ if set.text => "content".to_owned(),
        (Some(class), _) => without_kind(class).to_owned(),
        (None, [only]) => (*only).to_owned(),
        _ if is_only_field => "content".to_owned(),
        (None, [a, b]) => format!("{a} or {b}"),
        _ => "other".to_owned(),
    }
}

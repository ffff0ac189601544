//! What Rust code can rely on in one element's struct.

use std::collections::BTreeSet;

use crate::model::{Attribute, Count, Element};
use crate::shapes::{ChildField, Content, Item, Kind, Shapes, Struct};
use crate::xml::QName;

/// One element in one of the two schemas.
#[derive(Clone, Copy)]
pub(super) struct Side<'a> {
    pub element: &'a Element,
    pub shape: &'a Struct,
    pub shapes: &'a Shapes,
}

/// What Rust code can rely on, as lines of text. Losing one breaks that code.
pub(super) type Promises = BTreeSet<String>;

impl<'a> Side<'a> {
    pub fn attributes(self) -> impl Iterator<Item = &'a Attribute> {
        self.element.attributes.named.iter()
    }

    pub fn attribute(self, name: &QName) -> Option<&'a Attribute> {
        self.attributes().find(|attribute| attribute.name == *name)
    }

    pub fn attribute_promises(self, attribute: &Attribute) -> Promises {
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

    pub fn content_promises(self) -> Promises {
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

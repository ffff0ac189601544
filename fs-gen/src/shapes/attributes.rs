//! Attributes as fields: an element's own, and one struct for each class.

use std::collections::BTreeMap;

use super::choices::without_kind;
use super::datatypes::value_type;
use super::names::{Scope, field_name, type_name};
use super::{AttributeField, Class, Datatype, Kind};
use crate::model::{Attribute, Element, Module};
use crate::xml::ns;

/// So many elements have an `xml:id` that it is a field of each, whatever class it comes from.
fn is_id(attribute: &Attribute) -> bool {
    attribute.name.namespace == ns::XML && attribute.name.local == "id"
}

pub(super) fn class_of(attribute: &Attribute) -> Option<&str> {
    attribute.class.as_deref().filter(|_| !is_id(attribute))
}

pub(super) fn own_fields(
    element: &Element,
    datatypes: &[Datatype],
    fields: &mut Scope,
) -> Vec<AttributeField> {
    let mut own: Vec<_> = element
        .attributes
        .named
        .iter()
        .filter(|attribute| class_of(attribute).is_none())
        .collect();
    own.sort_by_key(|attribute| !is_id(attribute));
    own.into_iter()
        .map(|attribute| field(attribute, datatypes, fields))
        .collect()
}

pub(super) fn classes(module: &Module, datatypes: &[Datatype], types: &mut Scope) -> Vec<Class> {
    let mut members: BTreeMap<&str, BTreeMap<String, &Attribute>> = BTreeMap::new();
    for attribute in module
        .elements
        .iter()
        .flat_map(|element| &element.attributes.named)
    {
        if let Some(class) = class_of(attribute) {
            members
                .entry(class)
                .or_default()
                .insert(attribute.name.to_string(), attribute);
        }
    }
    let mut methods = Scope::reserving(
        "new default clone into from as_ref as to_xml write rest field child declaration",
    );
    let classes = members.into_iter().map(|(ident, attributes)| {
        let mut fields = Scope::reserving("");
        Class {
            ident: ident.to_owned(),
            name: types.claim(&type_name(ident), "Attributes"),
            accessor: methods.claim(&field_name(without_kind(ident)), "_attributes"),
            doc: module.class_docs.get(ident).cloned(),
            attributes: attributes
                .values()
                .map(|attribute| field(attribute, datatypes, &mut fields))
                .collect(),
        }
    });
    classes.collect()
}

fn field(attribute: &Attribute, datatypes: &[Datatype], fields: &mut Scope) -> AttributeField {
    let value = value_type(datatypes, &attribute.rule, false);
    let default = attribute
        .default
        .as_deref()
        .map(str::trim)
        .filter(|_| !attribute.required);
    let kind = datatypes
        .iter()
        .find(|datatype| datatype.name == value.name)
        .map(|datatype| &datatype.kind);
    // A customization that closes a list often leaves the inherited default out of it.
    let default = default.filter(|default| match kind {
        Some(Kind::Enum(values)) if !value.is_list => {
            values.iter().any(|(value, _)| value == default)
        }
        _ => true,
    });
    AttributeField {
        attribute: attribute.name.clone(),
        name: fields.claim(&field_name(&attribute.name.short()), "_attribute"),
        doc: attribute.doc.clone(),
        value,
        required: attribute.required,
        default: default.map(str::to_owned),
    }
}

//! Writing elements from their structs.

use super::complaints::{describe, exclusion};
use super::reader::is_blank;
use super::{
    AttributeRef, Bindings, Borrowed, Children, Content, Error, Members, NodeRef, Parts, Raw, Slot,
    State, TEI, Vocabulary,
};
use crate::stack::deeper;
use crate::xml::{self, Name, Writer};

/// The namespace and prefix that TEI's elements have unless they carry their own.
type Home<'a> = (Option<&'a str>, Option<&'a str>);

pub fn to_xml<E: Vocabulary>(node: Borrowed<'_, E>) -> Result<String, Error> {
    let mut writer = Writer::indented("\n");
    write_node::<E>(node, &mut writer);
    writer.finish()
}

pub(crate) fn write_node<E: Vocabulary>(node: Borrowed<'_, E>, writer: &mut Writer) {
    write::<E>(node, (Some(TEI), None), writer);
}

fn write<'a, E: Vocabulary>(node: Borrowed<'a, E>, home: Home<'a>, writer: &mut Writer) {
    match node {
        NodeRef::Element(element) => deeper(|| write_element(E::parts(element), home, writer)),
        NodeRef::Raw(raw) => deeper(|| write_raw(raw, home, writer)),
        NodeRef::Text(text) => writer.text(text),
        NodeRef::Comment(text) => writer.comment(text),
        NodeRef::Instruction(instruction) => {
            writer.instruction(&instruction.target, &instruction.data)
        }
    }
}

fn write_element<'a, E: Vocabulary>(
    element: &'a dyn Parts<E>,
    mut home: Home<'a>,
    writer: &mut Writer,
) {
    let (declaration, extras) = (element.declaration(), element.rest().extras.as_deref());
    let (namespace, prefix) = match extras.and_then(|extras| extras.tag.as_ref()) {
        Some(tag) => (tag.namespace.as_deref(), tag.prefix.as_deref()),
        None if declaration.namespace == TEI => home,
        None => (
            Some(declaration.namespace).filter(|own| !own.is_empty()),
            None,
        ),
    };
    if declaration.namespace == TEI {
        home = (namespace, prefix);
    }
    if let Some(fault) = fault(element, home) {
        writer.fail(fault);
    }
    writer.start(Name {
        namespace,
        prefix,
        local: declaration.name,
    });
    if let Some(extras) = extras {
        declare(&extras.bindings, writer);
    }
    write_inside(
        element.attributes(),
        element.children(),
        !declaration.content.is_prose(),
        home,
        writer,
    );
}

fn write_raw<'a, E: Vocabulary>(raw: &'a Raw<E>, mut home: Home<'a>, writer: &mut Writer) {
    if raw.is_home {
        home = (raw.namespace(), raw.tag.prefix.as_deref());
    }
    if raw.attribute("xmlns").is_some() {
        writer.fail(format!(
            "`xmlns` is not an attribute; give `{}` its namespace when you make it",
            raw.name()
        ));
    }
    writer.start(raw.tag.as_name());
    declare(&raw.bindings, writer);
    write_inside(
        raw.attributes(),
        raw.children(),
        raw.has_layout,
        home,
        writer,
    );
}

fn declare(bindings: &Bindings, writer: &mut Writer) {
    for (prefix, namespace) in bindings {
        writer.declare(prefix.as_deref(), namespace);
    }
}

fn write_inside<'a, E: Vocabulary>(
    attributes: impl Iterator<Item = AttributeRef<'a>>,
    children: Children<'a, E>,
    mut has_layout: bool,
    home: Home<'a>,
    writer: &mut Writer,
) {
    for attribute in attributes {
        has_layout &=
            !(attribute.is_named("xml:space") && xml::trim(attribute.value) == "preserve");
        attribute.write(writer);
    }
    let has_element = children
        .clone()
        .any(|child| matches!(child, NodeRef::Element(_) | NodeRef::Raw(_)));
    if !has_layout
        || !has_element
        || children
            .clone()
            .any(|child| matches!(child, NodeRef::Text(_)))
    {
        writer.keep_layout();
    }
    children.for_each(|child| write::<E>(child, home, writer));
    writer.end();
}

/// What the schema refuses and the types let through. Reading never puts such children in fields.
fn fault<E: Vocabulary>(element: &dyn Parts<E>, home: Home<'_>) -> Option<String> {
    let declaration = element.declaration();
    let field = |slot| (0..).map_while(move |index| element.child(slot, index));
    let admits = |members: &Members<E>, child: Borrowed<'_, E>| match child {
        NodeRef::Element(child) => members.has(E::parts(child).declaration()),
        NodeRef::Raw(raw) => {
            let is_at_home = raw.namespace() == home.0 || raw.offset().is_some();
            members.has_raw(raw.namespace().unwrap_or_default(), raw.name())
                || (is_at_home && members.has_raw(TEI, raw.name()))
        }
        _ => members.text,
    };
    let fills = |slot: &Slot<E>, index| {
        (slot.min..=slot.max).contains(&field(index).count())
            && field(index).all(|child| admits(slot.members, child))
    };
    let is_valid = match &declaration.content {
        Content::Sequence(slots) => slots
            .iter()
            .enumerate()
            .all(|(index, slot)| fills(slot, index)),
        Content::Choice(slots) => slots.iter().any(|slot| fills(slot, 0)),
        Content::Text(_) => true,
        Content::Ordered(_, states) => field(0)
            .filter(|child| !matches!(child, NodeRef::Text(text) if is_blank(text)))
            .try_fold(&states[0], |state: &State<E>, child| {
                let (_, next) = state
                    .edges
                    .iter()
                    .find(|(members, _)| admits(members, child))?;
                Some(&states[*next])
            })
            .is_some_and(|state| state.accepts),
    };
    if !is_valid {
        return Some(format!(
            "`{}` cannot be written: it must hold {}",
            declaration.name,
            describe(&declaration.content)
        ));
    }
    // One that was read with clashing attributes has been reported, and is written back as it was.
    declaration
        .exclusive
        .iter()
        .filter(|_| element.offset().is_none())
        .find_map(|&set| {
            let given = element.attributes().filter(|given| {
                set.0
                    .iter()
                    .any(|name| name.is(given.namespace, given.name))
            });
            exclusion(declaration.name, set, given.count()).map(|(_, message)| message)
        })
}

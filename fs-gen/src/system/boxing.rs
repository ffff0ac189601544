//! Boxes the features through which a struct would contain itself. Every cycle has one, so bases
//! and variants stay plain.

use std::collections::{HashMap, HashSet};

use super::shapes::{Body, Content, Item, Type};

pub(super) fn break_cycles(items: &mut [Item]) {
    let parts: Vec<_> = items
        .iter_mut()
        .map(|item| inline_parts(&mut item.body))
        .collect();
    let mut reached = HashMap::new();
    for (owner, item) in items.iter_mut().enumerate() {
        let Body::Struct { fields, .. } = &mut item.body else {
            continue;
        };
        for field in fields.iter_mut().filter(|field| field.feature.is_some()) {
            each_inline_item(&mut field.ty, &mut |ty, part| {
                if reached
                    .entry(part)
                    .or_insert_with(|| reach(part, &parts))
                    .contains(&owner)
                {
                    *ty = Type::Boxed(Type::Item(part).into());
                }
            });
        }
    }
}

/// An item, its parts, their parts, and so on.
fn reach(start: usize, parts: &[Vec<usize>]) -> HashSet<usize> {
    let (mut reached, mut pending) = (HashSet::from([start]), vec![start]);
    while let Some(item) = pending.pop() {
        pending.extend(parts[item].iter().filter(|&&part| reached.insert(part)));
    }
    reached
}

fn inline_parts(body: &mut Body) -> Vec<usize> {
    let mut parts = Vec::new();
    let mut add = |ty: &mut Type| each_inline_item(ty, &mut |_, part| parts.push(part));
    match body {
        Body::Struct { fields, .. } => fields.iter_mut().for_each(|field| add(&mut field.ty)),
        Body::Enum { variants, .. } => {
            for variant in variants {
                if let Content::Structure(ty) | Content::Transparent(ty) = &mut variant.content {
                    add(ty);
                }
            }
        }
    }
    parts
}

/// Visits the items that `ty` holds with no allocation between.
fn each_inline_item(ty: &mut Type, visit: &mut impl FnMut(&mut Type, usize)) {
    match ty {
        &mut Type::Item(at) => visit(ty, at),
        Type::Optional(inner) => each_inline_item(inner, visit),
        Type::Tuple(members) => members
            .iter_mut()
            .for_each(|member| each_inline_item(member, visit)),
        _ => {}
    }
}

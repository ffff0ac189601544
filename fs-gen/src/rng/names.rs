//! Name classes.

use std::rc::Rc;

use relaxng_model::Name;

use crate::error::Result;
use crate::grammar::{Grammar, Wildcard, to_name};
use crate::xml::{Element, QName, ns};

enum Test {
    Name(QName),
    Wildcard(Wildcard),
}

/// The names that an `element` or an `attribute` may have, and its children after the name class.
pub(super) fn names<'a>(
    grammar: &mut Grammar,
    named: &'a Element,
    inherited: &str,
) -> Result<(Vec<Name>, Vec<&'a Rc<Element>>)> {
    let mut children = named.elements_in(ns::RNG);
    let tests = if let Some(name) = named.attribute("name") {
        let namespace = match named.name.local.as_str() {
            "attribute" => named.attribute("ns").unwrap_or_default(),
            _ => inherited,
        };
        vec![Test::Name(named.resolve(name.trim(), namespace)?)]
    } else {
        let class = children
            .next()
            .ok_or_else(|| named.error(format!("this `{}` has no name", named.name.local)))?;
        tests(class, inherited)?
    };
    let names = tests.into_iter().map(|test| match test {
        Test::Name(name) => to_name(&name),
        Test::Wildcard(wildcard) => grammar.add_wildcard(wildcard),
    });
    Ok((names.collect(), children.collect()))
}

fn tests(class: &Element, inherited: &str) -> Result<Vec<Test>> {
    let namespace = class.attribute("ns").unwrap_or(inherited);
    let inner = || {
        let lists = class
            .elements_in(ns::RNG)
            .map(|child| tests(child, namespace));
        Ok(lists
            .collect::<Result<Vec<_>>>()?
            .into_iter()
            .flatten()
            .collect::<Vec<_>>())
    };
    match class.name.local.as_str() {
        "name" => Ok(vec![Test::Name(
            class.resolve(class.text().trim(), namespace)?,
        )]),
        "choice" | "except" => inner(),
        kind @ ("anyName" | "nsName") => {
            let mut wildcard = Wildcard {
                namespace: (kind == "nsName").then(|| namespace.to_owned()),
                ..Wildcard::default()
            };
            let mut admitted_again = Vec::new();
            for test in inner()? {
                match test {
                    Test::Name(name) => wildcard.except_names.push(name),
                    Test::Wildcard(Wildcard {
                        namespace: Some(namespace),
                        except_names,
                        ..
                    }) => {
                        wildcard.except_namespaces.push(namespace);
                        admitted_again.extend(except_names.into_iter().map(Test::Name));
                    }
                    Test::Wildcard(_) => {
                        return Err(class.error("`anyName` cannot stand in an `except`"));
                    }
                }
            }
            admitted_again.push(Test::Wildcard(wildcard));
            Ok(admitted_again)
        }
        other => Err(class.error(format!("expected a name class, found `{other}`"))),
    }
}

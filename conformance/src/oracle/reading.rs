//! The plainest way from markup to the notation: a pointer is replaced by its target's text.
//!
//! Markup that calls for more unification than that of symbols, or for another file, has no reading here.

use std::collections::HashMap;

use roxmltree::Node;

use super::{id, is_feature_or_value, name};

/// Past this, pointers are taken to form a cycle.
const MOST_NESTED_COPIES: usize = 16;

pub(crate) struct Reading<'a, 'input> {
    targets: HashMap<&'a str, Node<'a, 'input>>,
    /// A label's number is its index. Each copy has a scope of its own.
    labels: Vec<(usize, &'a str)>,
    scopes: Vec<usize>,
    copies: usize,
}

impl<'a, 'input> Reading<'a, 'input> {
    /// Pointers lead to the first element with their id under these roots.
    pub(crate) fn among(roots: &[Node<'a, 'input>]) -> Self {
        let mut targets = HashMap::new();
        for node in roots.iter().flat_map(Node::descendants) {
            if let Some(id) = id(node) {
                targets.entry(id).or_insert(node);
            }
        }
        Self {
            targets,
            labels: Vec::new(),
            scopes: Vec::new(),
            copies: 0,
        }
    }

    /// The notation of an `fs`, or of a structure that holds just this `f`.
    pub(crate) fn entry(&mut self, node: Node<'a, 'input>) -> Option<String> {
        self.labels.clear();
        self.scopes.clear();
        match name(node) {
            "f" => Some(format!(
                "[{}: {}]",
                quoted(node.attribute("name")?, '\''),
                self.value(node)?
            )),
            _ => self.value(node),
        }
    }

    fn value(&mut self, node: Node<'a, 'input>) -> Option<String> {
        if node.has_attribute("sameAs") || node.has_attribute("coref") {
            return None;
        }
        if let Some(pointer) = node.attribute("copyOf") {
            return self.copy(pointer);
        }
        let org = node.attribute("org");
        Some(match name(node) {
            "fs" => self.structure(node)?,
            "f" => self.content(node)?,
            "symbol" => quoted(node.attribute("value")?.trim_ascii(), '\''),
            "string" => quoted(&text(node), '"'),
            "binary" => if is_true(node.attribute("value")?) {
                "+"
            } else {
                "-"
            }
            .to_owned(),
            "numeric" => numeric(node)?,
            "default" => "default()".to_owned(),
            "vNot" => format!("~({})", self.value(node.first_element_child()?)?),
            "vAlt" => format!("({})", self.values(children(node))?.join(" | ")),
            "vColl" => collection(org, &self.values(children(node))?),
            "vMerge" => {
                let opened = |child| {
                    if name(child) == "vColl" {
                        children(child)
                    } else {
                        vec![child]
                    }
                };
                collection(
                    org,
                    &self.values(children(node).into_iter().flat_map(opened).collect())?,
                )
            }
            "vLabel" => {
                let number = self.label(node.attribute("name")?);
                format!("(#{number} {})", self.values(children(node))?.concat())
            }
            _ => return None,
        })
    }

    fn values(&mut self, nodes: Vec<Node<'a, 'input>>) -> Option<Vec<String>> {
        nodes.into_iter().map(|node| self.value(node)).collect()
    }

    fn structure(&mut self, fs: Node<'a, 'input>) -> Option<String> {
        let mut features: Vec<(&str, Vec<String>)> = Vec::new();
        for f in children(fs) {
            let (name, value) = (f.attribute("name")?, self.value(f)?);
            match features.iter_mut().find(|(known, _)| *known == name) {
                Some((_, values)) => values.push(value),
                None => features.push((name, vec![value])),
            }
        }
        let mut dangling = String::new();
        for pointer in fs.attribute("feats").unwrap_or_default().split_whitespace() {
            let value = self.copy(pointer)?;
            match self.target(pointer) {
                None => dangling.push_str(&format!(" & {value}")),
                Some(f) => {
                    let name = f.attribute("name")?;
                    match features.iter_mut().find(|(known, _)| *known == name) {
                        None => features.push((name, vec![value])),
                        // Equal symbols unify, and others clash and are both kept.
                        Some((_, values))
                            if values.iter().chain([&value]).all(|it| it.starts_with('\'')) =>
                        {
                            if !values.contains(&value) {
                                values.push(value);
                            }
                        }
                        Some(_) => return None,
                    }
                }
            }
        }
        let features = features
            .iter()
            .map(|(name, values)| format!("{}: {}", quoted(name, '\''), one_or_list(values)));
        let type_name = fs
            .attribute("type")
            .map(|name| quoted(name, '\''))
            .unwrap_or_default();
        Some(format!(
            "({type_name}[{}]{dangling})",
            features.collect::<Vec<_>>().join(", ")
        ))
    }

    fn content(&mut self, f: Node<'a, 'input>) -> Option<String> {
        let values = self.values(children(f))?;
        let text = if values.is_empty() {
            text(f)
        } else {
            String::new()
        };
        match (f.attribute("fVal"), values.is_empty(), text.trim_ascii()) {
            (None, true, "") => Some("_".to_owned()),
            (None, true, text) => Some(format!("t{}", quoted(text, '"'))),
            (None, false, _) => Some(one_or_list(&values)),
            (Some(pointer), true, "") => self.copy(pointer),
            (Some(_), ..) => None,
        }
    }

    fn target(&self, pointer: &str) -> Option<Node<'a, 'input>> {
        self.targets
            .get(pointer.strip_prefix('#').unwrap_or(pointer))
            .copied()
    }

    fn copy(&mut self, pointer: &str) -> Option<String> {
        let Some(target) = self.target(pointer) else {
            let names_a_file = !pointer.starts_with('#') && pointer.contains('#');
            return (!names_a_file).then(|| format!("ref({})", quoted(pointer, '"')));
        };
        if self.scopes.len() > MOST_NESTED_COPIES || !is_feature_or_value(target) {
            return None;
        }
        self.copies += 1;
        self.scopes.push(self.copies);
        let value = self.value(target);
        self.scopes.pop();
        value
    }

    fn label(&mut self, name: &'a str) -> usize {
        let label = (self.scopes.last().copied().unwrap_or_default(), name);
        1 + self
            .labels
            .iter()
            .position(|known| *known == label)
            .unwrap_or_else(|| {
                self.labels.push(label);
                self.labels.len() - 1
            })
    }
}

fn children<'a, 'input>(node: Node<'a, 'input>) -> Vec<Node<'a, 'input>> {
    node.children().filter(Node::is_element).collect()
}

fn text(node: Node<'_, '_>) -> String {
    node.descendants()
        .filter(Node::is_text)
        .filter_map(|it| it.text())
        .collect()
}

fn quoted(text: &str, quote: char) -> String {
    format!(
        "{quote}{}{quote}",
        text.replace('\\', r"\\")
            .replace(quote, &format!("\\{quote}"))
    )
}

fn is_true(spelling: &str) -> bool {
    matches!(spelling.trim_ascii(), "true" | "1")
}

fn numeric(node: Node<'_, '_>) -> Option<String> {
    let min = node.attribute("value")?;
    let range = format!("{min}..{}", node.attribute("max").unwrap_or(min));
    Some(if node.attribute("trunc").is_some_and(is_true) {
        format!("int({range})")
    } else {
        range
    })
}

fn collection(org: Option<&str>, members: &[String]) -> String {
    let members = members.join(", ");
    match org {
        Some("set") => format!("{{{members}}}"),
        Some("bag") => format!("bag{{{members}}}"),
        _ => format!("<{members}>"),
    }
}

fn one_or_list(values: &[String]) -> String {
    match values {
        [value] => value.clone(),
        _ => collection(None, values),
    }
}

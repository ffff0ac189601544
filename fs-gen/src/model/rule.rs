//! Datatypes in a normal form. Their names in the schema play no part: RELAX NG made from an ODD has lost them.

use std::fmt;

use super::Count;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Rule {
    Xsd {
        base: String,
        facets: Vec<(String, String)>,
    },
    Values(Vec<String>),
    Exact(String),
    List(Box<Rule>, Count),
    Choice(Vec<Rule>),
    Except(Box<Rule>, Box<Rule>),
}

impl Rule {
    pub fn any_text() -> Self {
        Rule::Xsd {
            base: "string".to_owned(),
            facets: Vec::new(),
        }
    }

    pub fn only_empty() -> Self {
        Rule::Values(vec![String::new()])
    }

    pub fn or_empty(self) -> Self {
        Self::choice(vec![self, Self::only_empty()])
    }

    /// The datatypes come first, in their order, and then all the values as one list.
    pub fn choice(rules: Vec<Rule>) -> Self {
        let (mut others, mut values) = (Vec::new(), indexmap::IndexSet::new());
        for rule in rules.iter().flat_map(Rule::alternatives) {
            match rule {
                Rule::Values(more) => values.extend(more.iter().cloned()),
                _ if others.contains(rule) => {}
                _ => others.push(rule.clone()),
            }
        }
        others.extend((!values.is_empty()).then(|| Rule::Values(values.into_iter().collect())));
        if others.len() == 1 {
            others.remove(0)
        } else {
            Rule::Choice(others)
        }
    }

    pub fn alternatives(&self) -> &[Rule] {
        match self {
            Rule::Choice(rules) => rules,
            _ => std::slice::from_ref(self),
        }
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let alternatives: Vec<String> = match self {
            Rule::Xsd { base, facets } => {
                f.write_str(base)?;
                return facets
                    .iter()
                    .try_for_each(|(name, value)| write!(f, " {{{name} {value}}}"));
            }
            Rule::Exact(value) => return write!(f, "string {value:?}"),
            Rule::List(item, count) => return write!(f, "list ({item}){count}"),
            Rule::Except(rule, except) => return write!(f, "{rule} - ({except})"),
            Rule::Values(values) => values.iter().map(|value| format!("{value:?}")).collect(),
            Rule::Choice(rules) => rules.iter().map(Rule::to_string).collect(),
        };
        f.write_str(&alternatives.join(" | "))
    }
}

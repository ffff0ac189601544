//! What an attribute-value matrix shows, whatever it is drawn with.

use tei_fs::Value;
use tei_fs::value::{Kind, Organization, Tag, Tags};

use super::visible;

/// A value laid out as a tree. Its text holds no control characters.
pub enum Figure {
    Atom(String),
    /// The number of a shared value, with the value where it is first met.
    Tagged(usize, Option<Box<Figure>>),
    Matrix {
        type_name: Option<String>,
        rows: Vec<(String, Figure)>,
    },
    Group {
        fence: Fence,
        joint: Joint,
        members: Vec<Figure>,
    },
    Not(Box<Figure>),
}

/// What stands around the members of a group.
#[derive(Clone, Copy, PartialEq)]
pub enum Fence {
    None,
    Parentheses,
    Collection(Organization),
}

/// What stands between the members of a group.
#[derive(Clone, Copy)]
pub enum Joint {
    Comma,
    Or,
    And,
}

impl Fence {
    pub fn marks(self) -> [&'static str; 2] {
        match self {
            Self::None => ["", ""],
            Self::Parentheses => ["(", ")"],
            Self::Collection(Organization::List) => ["⟨", "⟩"],
            Self::Collection(Organization::Set) => ["{", "}"],
            Self::Collection(Organization::Bag) => ["bag{", "}"],
        }
    }
}

impl Joint {
    pub fn mark(self) -> &'static str {
        match self {
            Self::Comma => ",",
            Self::Or => " ∨",
            Self::And => " ∧",
        }
    }
}

impl Figure {
    /// The figure of a value, or of the feature `name` with that value. One that nests more than
    /// `max_depth` levels is shown in the notation.
    pub fn of(name: Option<&str>, value: &Value, max_depth: usize) -> Self {
        let figure = Self::part(value, &mut Tags::of(value), max_depth, Fence::None)
            .unwrap_or_else(|| Self::Atom(visible(&value.to_string()).into()));
        match name {
            Some(name) => Self::Matrix {
                type_name: None,
                rows: vec![(word(name), figure)],
            },
            None => figure,
        }
    }

    /// `fence` is what an alternation or an all-of needs around it here.
    fn part(value: &Value, tags: &mut Tags, depth_left: usize, fence: Fence) -> Option<Self> {
        match tags.visit(value) {
            Tag::None => Self::content(value, tags, depth_left, fence),
            Tag::First(number) if value.kind() != Kind::Any => {
                let content = Self::content(value, tags, depth_left, Fence::Parentheses)?;
                Some(Self::Tagged(number, Some(Box::new(content))))
            }
            Tag::First(number) | Tag::Again(number) => Some(Self::Tagged(number, None)),
        }
    }

    fn content(value: &Value, tags: &mut Tags, depth_left: usize, fence: Fence) -> Option<Self> {
        let mut inner =
            |part: &Value, fence| Self::part(part, tags, depth_left.checked_sub(1)?, fence);
        let (fence, joint, inner_fence) = match value.kind() {
            Kind::Collection(organization) => {
                (Fence::Collection(organization), Joint::Comma, Fence::None)
            }
            Kind::Alternation => (fence, Joint::Or, Fence::Parentheses),
            Kind::All => (fence, Joint::And, Fence::Parentheses),
            Kind::Negation => {
                let excluded = inner(&value.members().next()?, Fence::Parentheses)?;
                return Some(Self::Not(Box::new(excluded)));
            }
            Kind::Structure => {
                let rows = value
                    .features()
                    .map(|(name, part)| Some((word(name), inner(&part, Fence::None)?)));
                return Some(Self::Matrix {
                    type_name: value.type_name().map(word),
                    rows: rows.collect::<Option<_>>()?,
                });
            }
            Kind::Symbol(text) | Kind::Text(text) => return Some(Self::Atom(word(text))),
            Kind::String(text) => return Some(Self::Atom(format!("\"{}\"", visible(text)))),
            _ => return Some(Self::Atom(visible(&value.to_string()).into())),
        };
        let members = value
            .members()
            .map(|member| inner(&member, inner_fence))
            .collect::<Option<_>>()?;
        Some(Self::Group {
            fence,
            joint,
            members,
        })
    }
}

/// A name, in quotes only where its extent would be unclear or it would pass for a mark.
fn word(text: &str) -> String {
    if matches!(text, "" | "+" | "-" | "_")
        || text.contains(|c: char| c.is_whitespace() || c == ',')
    {
        format!("'{}'", visible(text))
    } else {
        visible(text).into()
    }
}

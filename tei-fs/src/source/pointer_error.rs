//! Why a pointer leads nowhere.

use std::path::PathBuf;

use fs_xpointer::ErrorKind;

use crate::diagnostic::{Code, Error, Message, Remedy};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum PointerError {
    /// The file is there, but the id is not.
    NoId,
    /// Its prefix is defined, but no `matchPattern` fits the rest.
    NoMatch,
    /// Without `#`, and no library is given in which it could be an id.
    BareId,
    NoFile(PathBuf),
    Unreadable {
        cause: String,
        remedy: Option<Remedy>,
    },
    /// An address on another machine.
    Unmapped(String),
    /// A relative address in a document that was parsed from a string.
    NoLocation(String),
    UnknownPrefix(String),
    /// An XPointer scheme that is not known, or that this build does not have.
    Scheme {
        cause: String,
        help: Option<String>,
    },
    /// An XPointer that selects nothing. The kind says whose fault that is.
    XPointer {
        kind: XPointerFailure,
        cause: String,
        help: Option<String>,
    },
    /// It selects this many things where one element is needed, or one thing that is no element.
    NotOneElement(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum XPointerFailure {
    NoTarget,
    OutOfRange,
    Syntax,
    Budget,
}

impl PointerError {
    pub(super) fn of_xpointer(error: &fs_xpointer::Error) -> Self {
        let cause = error.message().to_owned();
        let help = error.help().map(str::to_owned);
        let kind = match error.kind() {
            ErrorKind::UnknownScheme | ErrorKind::Unsupported => {
                return Self::Scheme { cause, help };
            }
            ErrorKind::NoSuchId | ErrorKind::NoMatch => XPointerFailure::NoTarget,
            ErrorKind::OutOfRange => XPointerFailure::OutOfRange,
            ErrorKind::Syntax => XPointerFailure::Syntax,
            ErrorKind::Budget => XPointerFailure::Budget,
        };
        Self::XPointer { kind, cause, help }
    }

    pub(crate) fn is_out_of_range(&self) -> bool {
        matches!(
            self,
            Self::XPointer {
                kind: XPointerFailure::OutOfRange,
                ..
            }
        )
    }

    pub(crate) fn unreadable(error: &Error) -> Self {
        Self::Unreadable {
            cause: error.to_string(),
            remedy: error.remedy().cloned(),
        }
    }

    /// Whether the cause lies with this one pointer. The others spoil every pointer of their kind,
    /// and are reported once for a document.
    pub(crate) fn is_individual(&self) -> bool {
        matches!(
            self,
            Self::NoId | Self::NoMatch | Self::XPointer { .. } | Self::NotOneElement(_)
        )
    }

    /// What to say about the pointer. `dangling` is the code for a target that is not there.
    pub(crate) fn about(&self, pointer: &str, dangling: Code) -> Message {
        let mut message = self.cause(dangling).with_subject(pointer);
        if matches!(pointer, "" | "#") {
            message.text = "it is empty".to_owned();
            message.remedy = None;
        } else if *self == Self::NoId && pointer.starts_with('#') {
            message.remedy = Some(Remedy::Library);
        }

        message.text = format!("`{pointer}` leads nowhere: {}", message.text);
        message
    }

    /// The code of what is said about the pointer. `dangling` is that for a target that is not there.
    pub(crate) fn code(&self, dangling: Code) -> Code {
        match self {
            Self::NoId | Self::NoMatch | Self::BareId => dangling,
            Self::NoFile(_) | Self::Unreadable { .. } | Self::Unmapped(_) | Self::NoLocation(_) => {
                Code::MissingFile
            }
            Self::UnknownPrefix(_) | Self::Scheme { .. } => Code::UnsupportedPointer,
            Self::XPointer { kind, .. } => match kind {
                // A link leads to text, where a value's pointer should have led to an element.
                XPointerFailure::OutOfRange if dangling != Code::DanglingPointer => {
                    Code::OffsetOutOfRange
                }
                XPointerFailure::NoTarget | XPointerFailure::OutOfRange => dangling,
                XPointerFailure::Syntax => Code::UnsupportedPointer,
                XPointerFailure::Budget => Code::LimitExceeded,
            },
            Self::NotOneElement(_) => Code::WrongTarget,
        }
    }

    pub(crate) fn cause(&self, dangling: Code) -> Message {
        let say = |cause: &str| Message::new(self.code(dangling), cause);
        match self {
            Self::NoId => say("no element has that id"),
            Self::NoMatch => say("it fits the `matchPattern` of no `prefixDef` for its prefix"),
            Self::BareId => say("a pointer without `#` names neither a file nor an id here")
                .with_remedy(Remedy::Library),
            Self::NoFile(path) => say(&format!("the file `{}` does not exist", path.display()))
                .with_remedy(Remedy::Library),
            Self::Unreadable { cause, remedy } => Message {
                remedy: remedy.clone(),
                ..say(&format!("the file cannot be read: {cause}"))
            },
            Self::Unmapped(address) => {
                let folder = match address.rfind('/') {
                    Some(slash) => &address[..=slash],
                    None => address,
                };
                say(&format!("`{address}` is never fetched"))
                    .with_remedy(Remedy::Map(folder.to_owned()))
            }
            Self::NoLocation(address) => say(&format!(
                "`{address}` is not read, as a document parsed from text opens no file"
            )),
            Self::UnknownPrefix(prefix) => say(&format!("no `prefixDef` defines `{prefix}:`"))
                .with_help("read the corpus root that has one")
                .with_remedy(Remedy::Library),
            Self::Scheme { cause, help } | Self::XPointer { cause, help, .. } => {
                say(cause).with_optional_help(help.clone())
            }
            Self::NotOneElement(1) => say("it selects no element, and one is needed"),
            Self::NotOneElement(count) => say(&format!(
                "it selects {count} nodes, and one element is needed"
            )),
        }
    }
}

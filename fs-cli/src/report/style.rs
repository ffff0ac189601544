//! The forms of a finding.

use tei_fs::{Diagnostic, Severity};

use super::snippet::snippet;
use crate::render::{json, visible};

#[derive(Clone, Copy, Default, PartialEq, clap::ValueEnum)]
pub enum Format {
    /// Source lines, a few for each kind of fault, then a summary
    #[default]
    Human,
    /// Every finding, as `file:line:column: ...`
    Short,
    /// Every finding, one object a line
    Json,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    /// Findings are the command's output.
    Main(Format),
    /// Findings go beside the data, briefly.
    Aside,
}

impl Style {
    pub(super) fn lists_all(self) -> bool {
        matches!(self, Self::Main(Format::Short | Format::Json))
    }

    pub(super) fn render(self, finding: &Diagnostic, severity: Severity, colour: bool) -> String {
        let place = finding.place();
        match self {
            Self::Main(Format::Human) if severity > Severity::Note => {
                snippet(finding, severity, colour)
            }
            Self::Main(Format::Json) => {
                let mut object = json::Object::at(place);
                object
                    .literal("column", place.column())
                    .text("severity", &*severity.to_string())
                    .text("code", finding.code().name())
                    .text("message", finding.message());
                object.into_line()
            }
            _ => {
                let related = finding
                    .related()
                    .map(|related| format!(" (see {related})"))
                    .unwrap_or_default();
                let line = format!(
                    "{place}: {severity}[{}]: {}{related}",
                    finding.code(),
                    finding.message()
                );
                let end = if self == Self::Main(Format::Human) {
                    "\n\n"
                } else {
                    "\n"
                };
                visible(&line).into_owned() + end
            }
        }
    }
}

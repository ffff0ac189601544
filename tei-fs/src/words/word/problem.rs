//! Why a word's text is not there, or is not whole.
//!
//! The cause is mostly the same for every word of a file, and is reported once. So the code is to be
//! had without the message.

use super::{Extent, Word};
use crate::diagnostic::{Code, Diagnostic, Message};
use crate::words::passage::{Passage, Problem};
use crate::xml::PLACEHOLDER;

impl Word {
    /// Why its text is not there, or has been taken from elsewhere.
    pub fn diagnostic(&self) -> Option<&Diagnostic> {
        self.diagnostic_code()?;
        let describe = || Box::new(Diagnostic::new(self.problem_message(), self.place()));
        Some(self.0.diagnostic.get_or_init(describe))
    }

    /// The code of its [`diagnostic`](Self::diagnostic), which is quicker to find.
    #[doc(hidden)]
    pub fn diagnostic_code(&self) -> Option<Code> {
        if self.has_unread_entity() {
            return Some(Code::UnreadValue);
        }
        match self.search_problem() {
            Some(problem) => Some(problem.code()),
            None => self.text().is_empty().then_some(Code::EmptyHost),
        }
    }

    /// The code that checking is to report of its text, beyond what it reports of its links.
    pub(crate) fn unreported_code(&self) -> Option<Code> {
        match self.search_problem() {
            Some(problem) if problem.is_own_link => None,
            _ => self
                .diagnostic_code()
                .filter(|code| *code != Code::EmptyHost),
        }
    }

    /// The message for a word that has a code.
    pub(crate) fn problem_message(&self) -> Message {
        if self.has_unread_entity() {
            let cause = "a part of this word is an entity whose text is not read";
            return Message::new(Code::UnreadValue, cause).with_help("write the character itself");
        }
        let (Extent::StandOff(found), Some(problem)) = (&self.0.extent, self.search_problem())
        else {
            let cause = format!("this `{}` has no text, and points to none", self.element());
            return Message::new(Code::EmptyHost, cause).with_subject(self.element());
        };

        let mut message = problem.message();
        if !found.passages.is_empty() {
            message.text += "; the feature `orth` stands in for it";
        }
        message
    }

    /// What went wrong in following its pointers.
    fn search_problem(&self) -> Option<&Problem> {
        match &self.0.extent {
            Extent::StandOff(found) => found.problem.as_deref(),
            Extent::Own { .. } => None,
        }
    }

    fn has_unread_entity(&self) -> bool {
        let file_has_any = match &self.0.extent {
            Extent::Own { .. } => self.source().has_unread_entities,
            Extent::StandOff(found) => {
                let mut in_markup = found.passages.iter().filter_map(Passage::in_markup);
                in_markup.any(|(site, _)| site.source().has_unread_entities)
            }
        };
        file_has_any && self.text().contains(PLACEHOLDER)
    }
}

//! The findings of a document as they are gathered.

use indexmap::IndexMap;

use super::{Linker, PointerError, Site, Source};
use crate::diagnostic::{Code, Diagnostic, Message};
use crate::value::Origin;

/// How many dangling pointers of one text get a "did you mean". Each takes a look at every id.
const MOST_SUGGESTIONS: usize = 100;

/// Gathers findings. One whose cause runs through the document is kept once, with a count.
#[derive(Clone, Default)]
pub(crate) struct Diagnostics {
    individual: Vec<Diagnostic>,
    counted: IndexMap<(Code, Cause), Counted>,
    /// The first findings about an id that is not there.
    dangling: Vec<Dangling>,
    /// How often a counted finding has been reported.
    countings: usize,
}

#[derive(Clone)]
struct Dangling {
    /// Its position among the individual findings.
    position: usize,
    site: Site,
    offset: usize,
}

/// What makes two findings with one code the same finding.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Cause {
    Pointer(PointerError),
    /// A way of writing, which the text of the message names.
    Practice(String),
    /// Whatever keeps the words of one text from being found.
    Text(Origin),
}

#[derive(Clone)]
struct Counted {
    first: Diagnostic,
    count: usize,
}

impl Diagnostics {
    /// A number that grows with each report.
    pub(crate) fn total(&self) -> usize {
        self.individual.len() + self.countings
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.individual.is_empty() && self.counted.is_empty()
    }

    pub(crate) fn push(&mut self, diagnostic: Diagnostic) {
        self.individual.push(diagnostic);
    }

    pub(crate) fn extend(&mut self, diagnostics: impl IntoIterator<Item = Diagnostic>) {
        self.individual.extend(diagnostics);
    }

    pub(crate) fn report(&mut self, source: &Source, offset: usize, message: Message) {
        self.push(Diagnostic::new(message, source.place(offset)));
    }

    /// Reports the first place that gets this message, and counts the others.
    pub(crate) fn report_once(&mut self, source: &Source, offset: usize, message: Message) {
        let key = (message.code, Cause::Practice(message.text.clone()));
        self.count(key, || Diagnostic::new(message, source.place(offset)));
    }

    /// Reports the first word of a text that gets this code, and counts the others.
    pub(crate) fn report_word(
        &mut self,
        source: &Source,
        offset: usize,
        code: Code,
        message: impl FnOnce() -> Message,
    ) {
        let text = source.text_around(offset).map_or(0, |text| text.start);
        let key = (code, Cause::Text(source.origin(text)));
        self.count(key, || Diagnostic::new(message(), source.place(offset)));
    }

    /// Reports a pointer that leads nowhere. `dangling` is the code for a target that is not there.
    pub(crate) fn report_pointer(
        &mut self,
        site: &Site,
        offset: usize,
        pointer: &str,
        error: PointerError,
        dangling: Code,
    ) {
        let source = site.source();
        if error == PointerError::NoId && self.dangling.len() < MOST_SUGGESTIONS {
            self.dangling.push(Dangling {
                position: self.individual.len(),
                site: site.clone(),
                offset,
            });
        }
        if error.is_individual() {
            return self.report(source, offset, error.about(pointer, dangling));
        }

        let key = (error.code(dangling), Cause::Pointer(error.clone()));
        self.count(key, || {
            Diagnostic::new(error.about(pointer, dangling), source.place(offset))
        });
    }

    fn count(&mut self, key: (Code, Cause), first: impl FnOnce() -> Diagnostic) {
        let counted = self.counted.entry(key).or_insert_with(|| Counted {
            first: first(),
            count: 0,
        });
        counted.count += 1;
        self.countings += 1;
    }

    /// Adds the findings of a later part of the document.
    pub(crate) fn append(&mut self, mut later: Self) {
        for mut dangling in later
            .dangling
            .into_iter()
            .take(MOST_SUGGESTIONS - self.dangling.len())
        {
            dangling.position += self.individual.len();
            self.dangling.push(dangling);
        }
        self.individual.append(&mut later.individual);
        for (key, counted) in later.counted {
            match self.counted.get_mut(&key) {
                Some(earlier) => earlier.count += counted.count,
                None => drop(self.counted.insert(key, counted)),
            }
        }
    }

    /// Adds "did you mean" to the findings about dangling ids. It is done for a whole text at once,
    /// so that which of them get it does not depend on the windows.
    pub(crate) fn suggest_ids(&mut self, linker: &Linker) {
        for Dangling {
            position,
            site,
            offset,
        } in self.dangling.drain(..)
        {
            let diagnostic = &mut self.individual[position];
            let pointer = diagnostic.subject().unwrap_or_default();
            if let Some(near) = linker.suggest(&site, offset, pointer) {
                diagnostic.set_help(format!("did you mean `{near}`?"));
            }
        }
    }

    /// Lets go of the files that the findings are in.
    pub(crate) fn detach(&mut self) {
        let counted = self.counted.values_mut().map(|counted| &mut counted.first);
        self.individual
            .iter_mut()
            .chain(counted)
            .for_each(Diagnostic::detach);
    }

    pub(crate) fn into_vec(mut self) -> Vec<Diagnostic> {
        for ((_, cause), Counted { first, count }) in self.counted {
            let noun = match cause {
                Cause::Pointer(_) => "pointer",
                Cause::Practice(_) => "place",
                Cause::Text(_) => "element",
            };
            self.individual.push(first.counting(count, noun));
        }
        self.individual
    }
}

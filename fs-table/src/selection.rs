//! Which annotations are wanted, and in which form.

use rustc_hash::FxHashSet;
use tei_fs::value::{Failure, Kind, Pattern};
use tei_fs::{Annotation, Document, Error, FeatureSystem, Value};

use crate::corpus::{Explanations, Interrupted, Sink, Weight};

/// A few words that point to a large value can give far more text than their file has.
const RUN_BYTES: usize = 1 << 20;

/// The options that every format of annotations has. The default keeps all, as they are written.
#[derive(Clone, Debug, Default)]
pub struct Selection {
    /// Keeps the analyses that match, or that hold a structure that does.
    pub pattern: Option<Pattern>,
    /// First adds what the declaration implies.
    pub complete: bool,
    /// The readings that are kept, and that the pattern looks at.
    pub reading: Reading,
}

/// Which readings of an ambiguous word are kept.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Reading {
    /// Every one.
    #[default]
    All,
    /// That of [`Annotation::chosen`].
    Chosen,
}

/// An annotation in the form that a [`Selection`] asks for.
pub struct Selected {
    /// The annotation, completed if that is asked for.
    pub annotation: Annotation,
    /// Its value, with the readings that are kept.
    pub analysis: Value,
    /// Whether the pattern keeps it. It is true if there is none.
    pub is_match: bool,
}

impl Selection {
    /// `None` if the whole annotation is a reading that is not kept.
    ///
    /// # Errors
    /// If matching the pattern passes a limit.
    pub fn select(
        &self,
        document: &Document,
        mut annotation: Annotation,
    ) -> Result<Option<Selected>, Error> {
        if self.reading == Reading::Chosen && !annotation.is_chosen() {
            return Ok(None);
        }
        if self.complete {
            annotation = document.complete_annotation(&annotation);
        }
        let analysis = match self.reading {
            Reading::All => annotation.value().clone(),
            Reading::Chosen => annotation.chosen(),
        };

        let is_match = match &self.pattern {
            Some(pattern) => occurs(pattern, &analysis, document.system())
                .map_err(|failure| Error::from(failure).at(annotation.place()))?,
            None => true,
        };
        Ok(Some(Selected {
            annotation,
            analysis,
            is_match,
        }))
    }

    /// Gathers each run of annotations in one `T`, on the worker threads, and sends those. `add` gets
    /// each annotation whether it matches or not. Missing text is reported too.
    pub fn send_gathered<T: Default + Weight + Send>(
        &self,
        document: &Document,
        sink: &mut Sink<'_, T>,
        add: impl Fn(&mut T, &Selected) + Sync,
    ) -> Result<(), Interrupted> {
        let gather = |run: &mut Gathered<T>, annotation: Annotation| {
            run.explanations.add_for(annotation.word());
            if let Some(selected) = self.select(document, annotation)? {
                add(&mut run.content, &selected);
            }
            Ok(())
        };

        let is_full = |run: &Gathered<T>| run.content.weight() >= RUN_BYTES;
        document.fold_annotations(gather, is_full, |run| match run {
            Ok(run) => {
                sink.explanations.append(run.explanations);
                sink.send(run.content)
            }
            Err(error) => sink.fail(error),
        })
    }
}

#[derive(Default)]
struct Gathered<T> {
    content: T,
    explanations: Explanations,
}

/// Whether the pattern matches the value, or a structure in it that is not negated.
fn occurs(pattern: &Pattern, value: &Value, system: &FeatureSystem) -> Result<bool, Failure> {
    // The whole value is tried whatever its kind, so that a pattern can ask for an alternation.
    if value.kind() != Kind::Structure && system.matches(pattern, value)? {
        return Ok(true);
    }

    let mut pending = vec![value.clone()];
    let mut entered = FxHashSet::default();
    while let Some(part) = pending.pop() {
        if let Some(identity) = part.identity()
            && !entered.insert(identity)
        {
            continue;
        }
        match part.kind() {
            Kind::Structure if system.matches(pattern, &part)? => return Ok(true),
            Kind::Structure => pending.extend(part.features().map(|(_, value)| value)),
            Kind::Negation => {}
            _ => pending.extend(part.members()),
        }
    }
    Ok(false)
}

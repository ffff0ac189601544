//! A document's words and their analyses.

use super::Document;
use super::scan::{Item, Scan};
use super::walk::Results;
use crate::diagnostic::Error;
use crate::source::{Site, TEI_NAMESPACE};
use crate::system::FeatureSystem;
use crate::words::{Annotation, Token, TokenEvent, Tokenizer, Word, counts_as_text};
use crate::xml::Cursor;

impl Document {
    /// Each piece of text with its analysis, in document order.
    pub fn annotations(&self) -> impl Iterator<Item = Result<Annotation, Error>> {
        self.map_annotations(|annotation| annotation)
    }

    /// [`annotations`](Self::annotations), with `map` run on the threads that read.
    #[doc(hidden)]
    pub fn map_annotations<T: Send>(
        &self,
        map: impl Fn(Annotation) -> T + Sync,
    ) -> impl Iterator<Item = Result<T, Error>> {
        let walk = self.walk(move |scan, item, results| {
            scan.annotations(item, &mut |annotation| results.push(annotation.map(&map)));
        });
        walk.results()
    }

    /// [`annotations`](Self::annotations) in runs, each folded on the thread that reads it. A run
    /// ends at the latest when it `is_full`. `take` gets the runs in order, on the calling thread.
    #[doc(hidden)]
    pub fn fold_annotations<T: Default + Send, E>(
        &self,
        add: impl Fn(&mut T, Annotation) -> Result<(), Error> + Sync + Send,
        is_full: impl Fn(&T) -> bool + Sync + Send,
        take: impl FnMut(Result<T, Error>) -> Result<(), E>,
    ) -> Result<(), E> {
        let walk = self.walk(move |scan, item, runs: &mut Results<T>| {
            scan.annotations(item, &mut |annotation| {
                let added = annotation.and_then(|annotation| match runs.last_mut() {
                    Some(Ok(run)) if !is_full(run) => add(run, annotation),
                    _ => {
                        let mut run = T::default();
                        let added = add(&mut run, annotation);
                        runs.push(Ok(run));
                        added
                    }
                });
                runs.extend(added.err().map(Err));
            });
        });
        walk.try_for_each(take)
    }

    /// Each `w` and `pc`, analysed or not, in document order.
    pub fn words(&self) -> impl Iterator<Item = Result<Word, Error>> {
        let walk = self.walk(|scan, item, results| {
            if let Item::Host(host) = item
                && matches!(host.local_name(), "w" | "pc")
                && host
                    .namespace()
                    .is_none_or(|namespace| namespace == TEI_NAMESPACE)
            {
                results.push(Ok(scan.pairer.word(host.offset(), None)));
            }
        });
        walk.results()
    }

    /// The tokens of the text in order, each with all its analyses, in any layout that
    /// [`annotations`](Self::annotations) reads. Of a `choice`, just one side is a part of the text.
    ///
    /// ```
    /// let document = tei_fs::Document::parse(
    ///     r##"<s><w xml:id="w1">ura</w><pc>!</pc><span target="#w1"><fs type="noun"/></span></s>"##,
    /// )?;
    /// let tokens = document.tokens().collect::<Result<Vec<_>, _>>()?;
    /// assert_eq!(tokens[0].annotations()[0].value().type_name(), Some("noun"));
    /// assert!(tokens[1].annotations().is_empty());
    /// # Ok::<(), tei_fs::Error>(())
    /// ```
    pub fn tokens(&self) -> impl Iterator<Item = Result<Token, Error>> {
        self.tokens_and_spans()
            .filter(|token| !token.as_ref().is_ok_and(Token::is_span))
    }

    /// [`tokens`](Self::tokens), and among them what else has an analysis, such as a phrase.
    #[doc(hidden)]
    pub fn tokens_and_spans(&self) -> impl Iterator<Item = Result<Token, Error>> {
        Tokenizer::new(
            self.walk(|scan, item, results| scan.token_events(item, results))
                .results(),
        )
    }

    /// The annotation with its most general valid extension as its value, by the declaration that
    /// holds where its analysis stands.
    pub fn complete_annotation(&self, annotation: &Annotation) -> Annotation {
        let typed = self.with_default_type(annotation.value().clone());
        let mut completed = annotation.clone();
        completed.analysis.value = self.system_of(annotation).complete(&typed).value;
        completed
    }

    /// The names of the elements that hold a structure but give no annotation, each once. Any of
    /// them can be given to [`Reader::host`](crate::Reader::host).
    pub fn hosts(&self) -> Vec<String> {
        let walk = self.walk(|scan, item, results: &mut Results<String>| {
            if let Item::Markup(element) = item
                && element.cursor.local_name() == "fs"
                && scan.pairer.host_of(element.cursor).is_none()
                && let Some(name) = element.cursor.parent().map(Cursor::local_name)
                && !results.iter().flatten().any(|known| known == name)
            {
                results.push(Ok(name.to_owned()));
            }
        });
        let names: indexmap::IndexSet<_> = walk.results().flatten().collect();
        names.into_iter().collect()
    }

    /// An analysis in another document comes under the declaration of the text that points to it.
    pub(super) fn system_of(&self, annotation: &Annotation) -> &FeatureSystem {
        if self.declared.is_uniform() {
            return self.system();
        }
        match annotation.written_at() {
            (site, Some(offset)) if self.linker.is_home(site) => {
                self.declared.at(site.source().origin(offset))
            }
            _ => self.declared.at(annotation.word().origin()),
        }
    }
}

impl Scan<'_> {
    /// Gives the annotations that an item makes.
    pub(super) fn annotations(
        &mut self,
        item: &Item<'_>,
        give: &mut dyn FnMut(Result<Annotation, Error>),
    ) {
        let document = self.document;
        let mut give_with_system = |mut annotation: Result<Annotation, Error>| {
            if let Ok(annotation) = &mut annotation {
                let system = document.system_of(annotation);
                annotation.system = system.has_descriptions().then(|| system.clone());
            }
            give(annotation);
        };

        let element = match item {
            Item::Host(host) => return self.pairer.pair_host(*host, &mut give_with_system),
            Item::Markup(element) => element,
        };
        if self.pairer.host_of(element.cursor).is_none() {
            return;
        }
        let Some(unit) = element.units(self).first() else {
            return;
        };
        if let Some(mut annotation) = self
            .pairer
            .pair_contained(element.cursor, || unit.meaning.clone())
        {
            if let Ok(annotation) = &mut annotation {
                annotation.analysis.shift = unit.shift;
            }
            give_with_system(annotation);
        }
    }

    fn token_events(&mut self, item: &Item<'_>, results: &mut Results<(Site, TokenEvent)>) {
        let site = self.site;
        let cursor = match item {
            Item::Host(host) => *host,
            Item::Markup(element) => element.cursor,
        };
        if !counts_as_text(site.source(), cursor, self.linker.options().choice) {
            return;
        }

        if let Item::Host(host) = item
            && let Some(word) = self.pairer.token_at(*host)
        {
            results.push(Ok((site.clone(), TokenEvent::Word(word))));
        }
        self.annotations(item, &mut |annotation| {
            results.push(annotation.map(|annotation| (site.clone(), TokenEvent::of(annotation))));
        });
    }
}

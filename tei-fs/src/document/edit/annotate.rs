//! Adding, replacing and removing the analyses of words.

use super::analyses::{Added, Position};
use super::replace::OwnId;
use super::{Editor, not_here};
use crate::diagnostic::{Code, Error, Message};
use crate::mapping::{Encoded, ToFs};
use crate::resolve::Role;
use crate::source::{Site, split_pointers};
use crate::value::{Kind, Value};
use crate::words::{Annotation, Word};
use crate::xml::{Edit, Tag, Writer};

/// The elements whose structures are their analyses, and in which TEI allows one.
const MAY_HOLD_ANALYSIS: [&str; 5] = ["w", "seg", "m", "phr", "cl"];

/// How an annotation's word has its analysis.
enum Attachment<'a> {
    /// By these pointers of its `ana`.
    Pointers(Vec<String>),
    /// As a child, or as several `f` children.
    Elements(Vec<Tag<'a>>),
}

impl<'a> Editor<'a> {
    /// Gives a word a further analysis, unless it has an equal one inside it or in its `ana`.
    ///
    /// Equal analyses are stored once, in an `fvLib`, and the word gains a pointer in its `ana`. A
    /// new library goes into a `standOff` after the text, or else last into the root.
    ///
    /// ```
    /// let document = tei_fs::Document::parse(r#"<s xmlns="http://www.tei-c.org/ns/1.0"><w>ez</w></s>"#)?;
    /// let mut editor = document.edit();
    /// for word in document.words() {
    ///     editor.annotate(&word?, &"particle[]".parse::<tei_fs::Value>()?)?;
    /// }
    /// assert!(editor.to_text().contains(r##"<w ana="#fs1">ez</w>"##));
    /// # Ok::<(), tei_fs::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the value is neither a structure nor several, is not valid TEI, or has an id that is taken.
    /// Also if the word is not written in the file being edited.
    pub fn annotate<T: ToFs + ?Sized>(&mut self, word: &Word, analysis: &T) -> Result<(), Error> {
        let tag = self.tag_of_word(word)?;
        let encoded = encode(analysis)?;
        if self.has_analysis(&tag, &encoded.value) {
            return Ok(());
        }
        self.add_by_pointer(&tag, encoded, &[])
    }

    /// Like [`annotate`](Self::annotate), but writes the analysis inside the word. Where TEI allows
    /// none, as in a `pc`, it goes to the library all the same.
    ///
    /// Strings in it become characters of the document, which moves the targets of any
    /// `string-range()` that counts across the word.
    ///
    /// # Errors
    /// Those of [`annotate`](Self::annotate).
    pub fn annotate_inline<T: ToFs + ?Sized>(
        &mut self,
        word: &Word,
        analysis: &T,
    ) -> Result<(), Error> {
        let tag = self.tag_of_word(word)?;
        let encoded = encode(analysis)?;
        if self.has_analysis(&tag, &encoded.value) {
            return Ok(());
        }
        self.add_inline(&tag, encoded)
    }

    /// Gives an annotation's word another analysis in the place of that one. Other words that point
    /// to the old one keep it.
    ///
    /// # Errors
    /// Those of [`remove_analysis`](Self::remove_analysis) and of [`annotate`](Self::annotate).
    pub fn replace_analysis<T: ToFs + ?Sized>(
        &mut self,
        annotation: &Annotation,
        analysis: &T,
    ) -> Result<(), Error> {
        let word = self.tag_of_word(annotation.word())?;
        let encoded = encode(analysis)?;

        match self.attachment(&word, annotation)? {
            Attachment::Pointers(old) => self.add_by_pointer(&word, encoded, &old),
            Attachment::Elements(old) => match &old[..] {
                [only] if only.local_name() == "fs" && is_one_element(&encoded.value) => {
                    // A pointer to it would carry the change to another word.
                    if encoded.value != *annotation.value() {
                        self.ensure_unneeded(only, OwnId::Goes)?;
                    }
                    self.replace_encoded(only, None, &encoded)?;

                    let host = self.hosts.entry(&word);
                    host.drop_element(only.start);
                    host.added.push(Added {
                        value: encoded.value,
                        position: Position::Element(only.start),
                    });
                    Ok(())
                }
                _ => {
                    old.iter()
                        .try_for_each(|element| self.ensure_unneeded(element, OwnId::Goes))?;
                    self.add_inline(&word, encoded)?;
                    self.remove_elements(&word, &old);
                    Ok(())
                }
            },
        }
    }

    /// Takes an analysis from its word. One in a library stays there, for other words and files.
    ///
    /// # Errors
    /// If it is inside the word and something else points to it, or if a `link` joins the two.
    pub fn remove_analysis(&mut self, annotation: &Annotation) -> Result<(), Error> {
        let word = self.tag_of_word(annotation.word())?;
        match self.attachment(&word, annotation)? {
            Attachment::Pointers(old) => self.drop_pointers(&word, &old),
            Attachment::Elements(old) => {
                old.iter()
                    .try_for_each(|element| self.ensure_unneeded(element, OwnId::Goes))?;
                self.remove_elements(&word, &old);
            }
        }
        Ok(())
    }

    fn tag_of_word(&self, word: &Word) -> Result<Tag<'a>, Error> {
        let tag = self
            .own_tag(word.site(), word.offset())
            .ok_or_else(|| not_here("word", word.place()))?;
        if self.source().is_upgraded && !self.is_upgrading {
            let cause = "the file is in an older dialect, in which analyses are not written";
            let message = Message::new(Code::Unwritable, cause).with_help("upgrade it first");
            return Err(message.into_error().at(word.place()));
        }
        Ok(tag)
    }

    fn attachment(&self, word: &Tag<'a>, annotation: &Annotation) -> Result<Attachment<'a>, Error> {
        let source = self.source();
        let Some(pointers) = annotation.pointer() else {
            let elements: Vec<_> = match annotation.written_at() {
                (_, Some(offset)) => source.tag_at(offset).into_iter().collect(),
                (_, None) => word
                    .children()
                    .filter(|child| Role::at(source, child.start) == Role::Feature)
                    .collect(),
            };
            if let Some(included) = elements
                .iter()
                .find(|element| !source.file.is_stored_here(element.range()))
            {
                return Err(not_here("analysis", source.place(included.start)));
            }
            return Ok(Attachment::Elements(elements));
        };

        // An older dialect's pointers are given without the `#` that the upgrade adds.
        let is_meant = |own: &&str| {
            split_pointers(pointers).any(|meant| {
                meant == *own || source.is_upgraded && own.strip_prefix('#') == Some(meant)
            })
        };
        let written = word
            .attribute("ana")
            .map(|attribute| attribute.value())
            .unwrap_or_default();
        let meant: Vec<_> = split_pointers(&written)
            .filter(is_meant)
            .map(str::to_owned)
            .collect();
        if meant.is_empty() {
            let cause = "a `link` gives the word this analysis, and links are not edited";
            return Err(Error::new(Code::Unwritable, cause).at(annotation.place()));
        }

        let successor = self
            .hosts
            .get(word)
            .and_then(|host| host.successors.get(&meant[0]));
        Ok(Attachment::Pointers(
            meant.iter().chain(successor).cloned().collect(),
        ))
    }

    /// Whether a word has this analysis, after the changes so far.
    fn has_analysis(&self, word: &Tag<'_>, value: &Value) -> bool {
        let host = self.hosts.get(word);
        if host.is_some_and(|host| host.added.iter().any(|added| added.value == *value)) {
            return true;
        }

        let linker = &self.document.linker;
        let root = linker.home.root_site();
        let mut resolver = self.document.resolver();
        let mut is_equal = |site: &Site, offset| {
            Role::at(site.source(), offset) == Role::Value
                && resolver
                    .resolve_at(site, offset)
                    .is_ok_and(|meaning| meaning.value == *value)
        };

        let is_kept =
            |child: &Tag<'_>| host.is_none_or(|host| !host.dropped.contains(&child.start));
        if word
            .children()
            .filter(is_kept)
            .any(|child| is_equal(&root, child.start))
        {
            return true;
        }
        // What the file's pointers lead to is not known once entries have been replaced.
        if self.has_replaced_entries {
            return false;
        }
        let mut selections = self
            .hosts
            .pointers(word)
            .into_iter()
            .filter_map(|pointer| linker.select(&root, word.start, &pointer).ok());
        selections.any(|selection| {
            selection
                .elements(&root)
                .any(|(site, offset)| is_equal(site, offset))
        })
    }

    /// Stores an analysis, and points to it after the word's other pointers, or in the place of some.
    fn add_by_pointer(
        &mut self,
        word: &Tag<'_>,
        encoded: Encoded,
        replaced: &[String],
    ) -> Result<(), Error> {
        let new = format!("#{}", self.store(word, &encoded)?);
        let position = self
            .hosts
            .pointers(word)
            .iter()
            .position(|pointer| replaced.contains(pointer));
        self.drop_pointers(word, replaced);

        let pointers = self.hosts.pointers_mut(word);
        if !pointers.contains(&new) {
            pointers.insert(position.unwrap_or(pointers.len()), new.clone());
        }

        let host = self.hosts.entry(word);
        if let Some(first) = replaced.first() {
            host.successors.insert(first.clone(), new.clone());
        }
        host.added.push(Added {
            value: encoded.value,
            position: Position::Pointer(new),
        });
        Ok(())
    }

    fn drop_pointers(&mut self, word: &Tag<'_>, dropped: &[String]) {
        self.hosts
            .pointers_mut(word)
            .retain(|pointer| !dropped.contains(pointer));
        let is_dropped = |added: &Added| matches!(&added.position, Position::Pointer(pointer) if dropped.contains(pointer));
        self.hosts
            .entry(word)
            .added
            .retain(|added| !is_dropped(added));
    }

    fn add_inline(&mut self, word: &Tag<'_>, encoded: Encoded) -> Result<(), Error> {
        if !MAY_HOLD_ANALYSIS.contains(&word.local_name()) || !is_one_element(&encoded.value) {
            return self.add_by_pointer(word, encoded, &[]);
        }

        // White space around the analysis would be a part of the word.
        let mut writer = self.with_namespaces_at(word.start + 1, Writer::compact());
        encoded.to_element()?.write(&mut writer);
        let markup = writer.finish()?;
        self.take_ids(encoded.ids.iter(), &(0..0))?;

        let host = self.hosts.entry(word);
        host.inline.push_str(&markup);
        host.added.push(Added {
            value: encoded.value,
            position: Position::Inline,
        });
        Ok(())
    }

    fn remove_elements(&mut self, word: &Tag<'_>, elements: &[Tag<'_>]) {
        for element in elements {
            self.edits.push(Edit::new(element.element_range(), ""));
            self.hosts.entry(word).drop_element(element.start);
        }
    }
}

fn encode<T: ToFs + ?Sized>(analysis: &T) -> Result<Encoded, Error> {
    let encoded = Encoded::new(analysis)?;
    let value = &encoded.value;

    let is_structure = |value: &Value| value.kind() == Kind::Structure;
    let may_be_readings = matches!(value.kind(), Kind::Alternation | Kind::Collection(_));
    if is_structure(value) || may_be_readings && value.members().any(|member| is_structure(&member))
    {
        return Ok(encoded);
    }
    let cause = format!(
        "`{}` is no structure, so it would not be read as an analysis",
        value.brief()
    );
    Err(Error::new(Code::Unwritable, cause))
}

/// Whether a value is written as an `fs`. One that contains itself is written as a `vLabel`.
fn is_one_element(value: &Value) -> bool {
    value.kind() == Kind::Structure && value.identity().is_none()
}

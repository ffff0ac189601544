use std::fmt;
use std::ops::Range;

use smol_str::SmolStr;

use super::chosen::chosen;
use super::{Sentence, Word};
use crate::diagnostic::{Error, Place};
use crate::source::Site;
use crate::system::FeatureSystem;
use crate::value::Value;

/// A piece of text and one analysis of it.
///
/// ```
/// let document = tei_fs::Document::parse(
///     r#"<w>ura<fs>
///          <f name="reading"><fs><f name="gloss">water</f></fs></f>
///          <f name="reading"><fs><f name="gloss">that</f></fs></f>
///        </fs></w>"#,
/// )?;
/// let annotation = document.annotations().next().expect("there is one")?;
/// assert_eq!(annotation.text(), "ura");
/// assert_eq!(annotation.value()["reading"].members().len(), 2);
/// assert_eq!(annotation.chosen()["reading"]["gloss"].as_str(), Some("water"));
/// # Ok::<(), tei_fs::Error>(())
/// ```
#[derive(Clone)]
pub struct Annotation {
    pub(super) word: Word,
    pub(crate) analysis: Analysis,
    /// The declaration that holds for the analysis, if it describes any type.
    pub(crate) system: Option<FeatureSystem>,
}

/// One analysis, and how its host comes by it.
#[derive(Clone)]
pub(crate) struct Analysis {
    pub(crate) value: Value,
    /// Why the value is not all that its author wrote.
    pub(crate) defect: Option<Error>,
    /// The element that it is, if it is one. Its site is `None` if that is the host's.
    pub(crate) element: Option<(Option<Site>, usize)>,
    /// What to add to the origins in the value, which may have been read from a like element.
    pub(crate) shift: u64,
    pub(super) pointer: Option<SmolStr>,
    /// Whether an earlier pointer of the host leads to a structure of the same type.
    pub(super) is_repeat: bool,
    /// Whether it is in a usual host, or is a structure or a feature named by its id.
    pub(super) is_direct: bool,
}

impl Annotation {
    /// The text, with its element and its place among the other words.
    pub fn word(&self) -> &Word {
        &self.word
    }

    /// Where the element that holds the text, or stands for it, begins.
    pub fn place(&self) -> Place {
        self.word.place()
    }

    /// That element's `xml:id`, or else its `id`.
    pub fn id(&self) -> Option<&str> {
        self.word.id()
    }

    /// That element's local name, such as `w`.
    pub fn element(&self) -> &str {
        self.word.element()
    }

    /// That element's attributes, under the names that they are written with.
    pub fn attributes(&self) -> impl Iterator<Item = (&str, &str)> {
        self.word.attributes()
    }

    /// The text; see [`Word::text`].
    pub fn text(&self) -> &str {
        self.word.text()
    }

    /// The character offsets; see [`Word::offsets`].
    pub fn offsets(&self) -> Option<Range<usize>> {
        self.word.offsets()
    }

    /// The sentence; see [`Word::sentence`].
    pub fn sentence(&self) -> Option<&Sentence> {
        self.word.sentence()
    }

    /// The pointer to the analysis as it is written, or the several that lead to its features.
    /// `None` if the analysis is inside the element.
    pub fn pointer(&self) -> Option<&str> {
        self.analysis.pointer.as_deref()
    }

    /// The analysis.
    pub fn value(&self) -> &Value {
        &self.analysis.value
    }

    /// The analysis with just its chosen reading. Of a list or an alternation of structures, that is
    /// the one into which an `fVal` of the same analysis points, or else the first.
    pub fn chosen(&self) -> Value {
        let (site, offset) = self.written_at();
        chosen(site.source(), offset, self.value())
    }

    /// False if this is a further reading: the word is a token, and has an earlier analysis of the
    /// same type, by another pointer or in another `fs`.
    pub fn is_chosen(&self) -> bool {
        let is_further = self.analysis.is_repeat || self.has_earlier_sibling();
        !is_further || !self.word.is_token()
    }

    fn has_earlier_sibling(&self) -> bool {
        let (Some((None, offset)), None) = (&self.analysis.element, &self.analysis.pointer) else {
            return false;
        };
        let source = self.word.site().source();
        let Some(host) = source.tag_at(self.word.offset()) else {
            return false;
        };

        let mut earlier = host.children().take_while(|child| child.start < *offset);
        earlier.any(|child| {
            let type_name = child.attribute("type").map(|name| name.value());
            child.local_name() == "fs"
                && type_name.as_deref().map(str::trim_ascii) == self.value().type_name()
        })
    }

    /// What the declaration says that the analysis's type stands for: its `fsDescr`.
    pub fn description(&self) -> Option<&str> {
        self.system
            .as_ref()?
            .get(self.value().type_name()?)?
            .description
            .as_deref()
    }

    /// Whether the first release gave this annotation too. Its columns come first in a table.
    #[doc(hidden)]
    pub fn is_direct(&self) -> bool {
        self.analysis.is_direct
    }

    /// The file that the analysis is in, and its offset there if it is one element.
    pub(crate) fn written_at(&self) -> (&Site, Option<usize>) {
        match &self.analysis.element {
            Some((site, offset)) => (site.as_ref().unwrap_or(self.word.site()), Some(*offset)),
            None => (self.word.site(), None),
        }
    }
}

impl fmt::Debug for Annotation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Annotation")
            .field("place", &self.place())
            .field("text", &self.text())
            .field("value", self.value())
            .finish_non_exhaustive()
    }
}

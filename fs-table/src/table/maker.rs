//! One annotation as named cells.

use std::path::Path;

use tei_fs::{Annotation, Document};

use super::block::Block;
use super::columns::{CONTEXT, FIXED, Rank, Source};
use super::{Encode, TableOptions};
use crate::{Concordance, Selected, cells};

/// Makes the rows of one document.
pub(super) struct RowMaker<'a> {
    options: &'a TableOptions,
    encode: Encode<'a>,
    concordance: Option<Concordance>,
    is_in_archive: bool,
}

impl<'a> RowMaker<'a> {
    pub(super) fn new(document: &Document, options: &'a TableOptions, encode: Encode<'a>) -> Self {
        let mut folders = Path::new(document.name()).ancestors().skip(1);
        Self {
            options,
            encode,
            concordance: options
                .context
                .map(|width| Concordance::new(document, width)),
            is_in_archive: folders.any(Path::is_file),
        }
    }

    pub(super) fn add_row(&self, selected: &Selected, block: &mut Block) {
        // A column that is asked for exists even if only annotations that are left out have it, as
        // `case` does among verbs. So then these give their names too.
        if !selected.is_match && self.options.columns.is_none() {
            return;
        }

        let annotation = &selected.annotation;
        let rank = self.rank(selected);
        let mut add = |source, name: &str, text: &str| {
            if selected.is_match && self.may_be_shown(name) {
                block.add(rank, source, name, &(self.encode)(text));
            } else {
                block.add(rank, source, name, "");
            }
        };

        let word = annotation.word();
        let mut digits = itoa::Buffer::new();
        let fixed = [
            word.file_name(),
            digits.format(word.line()),
            annotation.id().unwrap_or_default(),
            annotation.element(),
            annotation.text(),
            annotation.pointer().unwrap_or_default(),
        ];
        for (name, text) in FIXED.into_iter().zip(fixed) {
            add(Source::Fixed, name, text);
        }

        for (name, text) in other_attributes(annotation) {
            add(Source::Attribute, name, text);
        }
        cells::for_each(&selected.analysis, |path, cell| {
            add(Source::Feature, path, &cell.text())
        });

        if let Some(description) = annotation.description() {
            add(Source::Description, "description", description);
        }
        if let Some(offsets) = annotation.offsets() {
            add(Source::Offset, "start", digits.format(offsets.start));
            add(Source::Offset, "end", digits.format(offsets.end));
        }
        if let Some(concordance) = &self.concordance
            && selected.is_match
        {
            let context = concordance.around(word);
            for (name, text) in CONTEXT.into_iter().zip([context.left, context.right]) {
                add(Source::Context, name, &text);
            }
        }
        block.end_row(rank);
    }

    fn rank(&self, selected: &Selected) -> Rank {
        if !selected.is_match {
            Rank::LeftOut
        } else if selected.annotation.is_direct() && !self.is_in_archive {
            Rank::Direct
        } else {
            Rank::Indirect
        }
    }

    /// Whether the column gets a prefix, as in `attribute:lemma`, is not known until the end.
    fn may_be_shown(&self, name: &str) -> bool {
        let Some(wanted) = &self.options.columns else {
            return true;
        };
        let mut prefixes = wanted.iter().filter_map(|column| column.strip_suffix(name));
        prefixes.any(|prefix| prefix.is_empty() || prefix.ends_with(':'))
    }
}

/// The attributes of an annotation's element, but for those that its id and its pointer repeat.
pub fn other_attributes(annotation: &Annotation) -> impl Iterator<Item = (&str, &str)> {
    annotation.attributes().filter(|&(name, text)| match name {
        "xml:id" | "id" => Some(text) != annotation.id(),
        "ana" => Some(text) != annotation.pointer(),
        _ => true,
    })
}

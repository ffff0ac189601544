//! The columns that the rows need: their numbers, their order and their names.

use std::cmp::Reverse;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Encode, TableOptions};
use crate::Error;

/// The columns that every table starts with.
pub(super) const FIXED: [&str; 6] = ["file", "line", "id", "element", "text", "pointer"];
pub(super) const CONTEXT: [&str; 2] = ["left", "right"];

/// Where a cell comes from. Columns stand in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Source {
    Fixed,
    Attribute,
    Feature,
    Description,
    Offset,
    Context,
}

/// Columns stand in the order of their ranks, and then of their sources. Scripts read tables by
/// position, so whatever a later release adds must have a later rank than all that there are now.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rank {
    /// The column is needed by a [direct](tei_fs::Annotation::is_direct) annotation outside any zip.
    Direct,
    Indirect,
    /// It is neither an attribute nor a feature.
    Derived,
    /// Only annotations that get no row have it, so it is there only if it is asked for.
    LeftOut,
}

impl Rank {
    /// The rank that a row of this rank gives to the column of a cell.
    #[inline]
    pub(super) fn for_source(self, source: Source) -> Self {
        match source {
            Source::Fixed | Source::Attribute | Source::Feature => self,
            Source::Description | Source::Offset | Source::Context => self.max(Self::Derived),
        }
    }
}

/// The columns so far. A column's number is its index in `all`, and says nothing of its position.
#[derive(Default)]
pub(super) struct Columns {
    all: Vec<Column>,
    /// The numbers of the columns with each name. They differ in their source.
    by_name: FxHashMap<String, Vec<usize>>,
    /// Goes up each time that a column is placed.
    clock: usize,
}

struct Column {
    source: Source,
    name: String,
    /// The earliest rank of the rows that have it.
    rank: Rank,
    /// When a row of that rank first had it.
    placed_at: usize,
}

/// The columns of a finished table.
pub(super) struct Layout {
    pub(super) names: Vec<String>,
    /// For each column's number, where it stands: nowhere, once, or as often as it was asked for.
    pub(super) positions: Vec<Vec<usize>>,
}

impl Columns {
    pub(super) fn new(options: &TableOptions) -> Self {
        let mut columns = Self::default();
        for name in FIXED {
            let number = columns.number(Source::Fixed, name);
            columns.place(number, Rank::Direct);
        }
        if options.context.is_some() {
            for name in CONTEXT {
                let number = columns.number(Source::Context, name);
                columns.place(number, Rank::Derived);
            }
        }
        columns
    }

    /// Takes in the columns of later rows, and gives the number here of each.
    pub(super) fn merge(&mut self, later: &Self) -> Vec<usize> {
        let numbers: Vec<_> = later
            .all
            .iter()
            .map(|column| self.number(column.source, &column.name))
            .collect();

        let mut in_order: Vec<_> = later.all.iter().zip(&numbers).collect();
        in_order.sort_by_key(|(column, _)| column.placed_at);
        for (column, &number) in in_order {
            self.place(number, column.rank);
        }
        numbers
    }

    #[inline]
    pub(super) fn is(&self, number: usize, source: Source, name: &str) -> bool {
        let column = &self.all[number];
        column.source == source && column.name == name
    }

    #[inline]
    pub(super) fn place(&mut self, number: usize, rank: Rank) {
        let column = &mut self.all[number];
        if rank < column.rank {
            self.clock += 1;
            column.rank = rank;
            column.placed_at = self.clock;
        }
    }

    /// A new column is left out until it is placed.
    pub(super) fn number(&mut self, source: Source, name: &str) -> usize {
        let mut namesakes = self.by_name.get(name).into_iter().flatten().copied();
        if let Some(number) = namesakes.find(|&number| self.all[number].source == source) {
            return number;
        }

        let number = self.all.len();
        self.by_name
            .entry(name.to_owned())
            .or_default()
            .push(number);
        self.all.push(Column {
            source,
            name: name.to_owned(),
            rank: Rank::LeftOut,
            placed_at: 0,
        });
        number
    }

    /// Lays out the `wanted` columns, or else all.
    pub(super) fn into_layout(
        self,
        wanted: Option<&[String]>,
        encode: Encode<'_>,
    ) -> Result<Layout, Error> {
        let names = self.distinct_names(encode);
        let mut order: Vec<usize> = (0..self.all.len()).collect();
        order.sort_by_key(|&number| {
            let column = &self.all[number];
            (column.rank, column.source, column.placed_at)
        });

        if let Some(wanted) = wanted {
            let find = |name: &String| match names.iter().position(|known| known == name) {
                Some(number) => Ok(number),
                None => Err(unknown_column(name, order.iter().map(|&n| &names[n]))),
            };
            order = wanted.iter().map(find).collect::<Result<_, _>>()?;
        }

        let mut layout = Layout {
            names: Vec::new(),
            positions: vec![Vec::new(); self.all.len()],
        };
        for (position, number) in order.into_iter().enumerate() {
            layout.names.push(encode(&names[number]).into_owned());
            layout.positions[number].push(position);
        }
        Ok(layout)
    }

    /// The name of each column, by its number. Where two have one name, the later rank gives way by
    /// taking a prefix. Within a rank, a feature gives way to a fixed column, and an attribute to both.
    fn distinct_names(&self, encode: Encode<'_>) -> Vec<String> {
        let mut by_precedence: Vec<_> = self.all.iter().enumerate().collect();
        by_precedence.sort_by_key(|(_, column)| {
            let precedence = match column.source {
                Source::Fixed => 2,
                Source::Feature => 1,
                _ => 0,
            };
            (column.rank, Reverse(precedence), column.placed_at)
        });

        let mut names = vec![String::new(); self.all.len()];
        // Names must differ as they are written, and a format may spell `=a` like `'=a`.
        let mut taken = FxHashSet::default();
        for (number, column) in by_precedence {
            let prefix = match column.source {
                Source::Attribute => "attribute:",
                Source::Fixed | Source::Feature => "feature:",
                Source::Description | Source::Offset | Source::Context => "word:",
            };
            let mut name = column.name.clone();
            while !taken.insert(encode(&name).into_owned()) {
                name.insert_str(0, prefix);
            }
            names[number] = name;
        }
        names
    }
}

fn unknown_column<'a>(name: &str, known: impl Iterator<Item = &'a String>) -> Error {
    let known: Vec<String> = known.cloned().collect();
    Error::UnknownColumn {
        name: name.to_owned(),
        nearest: nearest_path(name, known.iter().map(String::as_str)).map(str::to_owned),
        known,
    }
}

/// The path that `name` most likely stands for. It may be misspelled, in up to one letter of
/// three, and may lack its first steps, as `lemma` does for `lex/lemma`.
pub fn nearest_path<'a>(name: &str, paths: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let name = name.to_lowercase();
    let allowed = (name.chars().count() / 3).max(1);

    let mut best = None;
    for path in paths {
        let whole = path.to_lowercase();
        let last_step = whole.rsplit(['/', ':']).next().unwrap_or_default();
        let distance =
            strsim::osa_distance(&name, &whole).min(strsim::osa_distance(&name, last_step));
        if distance <= allowed && best.is_none_or(|(least, _)| distance < least) {
            best = Some((distance, path));
        }
    }
    best.map(|(_, path)| path)
}

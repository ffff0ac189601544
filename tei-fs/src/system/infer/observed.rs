//! The values that one feature has had, and the range that admits them all.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;
use smol_str::SmolStr;

use crate::elements::Word;
use crate::stack::deeper;
use crate::value::{Number, Numeric, Organization, Origin, Structure, Term};

/// A feature with more symbols than this takes any symbol.
const MOST_SYMBOLS: usize = 1000;
/// Untyped text is a closed set if it has at most this many spellings, each used often enough.
const MOST_TEXT_SYMBOLS: usize = 64;
const USES_PER_TEXT_SYMBOL: usize = 10;

type Spellings = IndexSet<SmolStr, FxBuildHasher>;

#[derive(Clone, Debug, Default)]
pub(super) struct Observed {
    symbols: Spellings,
    numbers: Numbers,
    has_strings: bool,
    has_truths: bool,
    types: Spellings,
    types_of_untyped: Spellings,
    /// The members of each kind of collection.
    pub(super) collections: IndexMap<Organization, Observed>,
    texts: Texts,

    /// Whether some value is of a kind that only the widest range admits.
    pub(super) is_unrestricted: bool,
    /// Whether some value leaves a choice open.
    pub(super) is_underspecified: bool,
}

/// Untyped texts, whose kind is decided when all are known.
#[derive(Clone, Debug, Default)]
struct Texts {
    spellings: Spellings,
    count: usize,
    /// The numbers that they spell, until one spells none.
    numbers: Numbers,
    has_words: bool,
}

/// Each kind includes those before it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Numbers {
    #[default]
    None,
    Integers,
    Reals,
    RealsAndNaN,
}

impl Observed {
    /// Adds a value that has no structure in it, or none that counts.
    pub(super) fn add_simple(&mut self, term: &Term) {
        match term {
            Term::Binary(_) => self.has_truths = true,
            Term::String(_) => self.has_strings = true,
            Term::Symbol(name) => add_spelling(&mut self.symbols, name, MOST_SYMBOLS),
            Term::Text(text) => self.texts.add(text),
            Term::Numeric(numeric) => {
                self.numbers = self.numbers.max(Numbers::of(numeric));
                self.is_underspecified |= !term.is_atom();
            }
            Term::Negation(_) => self.is_unrestricted = true,
            _ => {}
        }
    }

    pub(super) fn add_type(&mut self, name: &SmolStr) {
        add_spelling(&mut self.types, name, usize::MAX);
    }

    pub(super) fn add_type_of_untyped(&mut self, name: SmolStr) {
        self.types_of_untyped.insert(name);
    }

    pub(super) fn absorb(&mut self, other: Self) {
        for symbol in &other.symbols {
            add_spelling(&mut self.symbols, symbol, MOST_SYMBOLS);
        }
        self.numbers = self.numbers.max(other.numbers);
        self.has_strings |= other.has_strings;
        self.has_truths |= other.has_truths;
        self.types.extend(other.types);
        self.types_of_untyped.extend(other.types_of_untyped);
        self.is_unrestricted |= other.is_unrestricted;
        self.is_underspecified |= other.is_underspecified;

        for spelling in &other.texts.spellings {
            add_spelling(&mut self.texts.spellings, spelling, MOST_TEXT_SYMBOLS);
        }
        self.texts.count += other.texts.count;
        self.texts.numbers = self.texts.numbers.max(other.texts.numbers);
        self.texts.has_words |= other.texts.has_words;

        for (organization, members) in other.collections {
            deeper(|| {
                self.collections
                    .entry(organization)
                    .or_default()
                    .absorb(members)
            });
        }
    }

    pub(super) fn range(mut self) -> Term {
        if self.is_unrestricted {
            return Term::Any;
        }
        self.settle_texts();

        // In a range, a negated atom stands for the others of its kind.
        let all_like = |example: Term| [example.clone(), Term::negation(example)];
        let mut options = Vec::new();
        if self.symbols.len() > MOST_SYMBOLS || !self.symbols.iter().all(is_word) {
            options.extend(all_like(Term::Symbol("_".into())));
        } else {
            self.symbols.sort_unstable();
            options.extend(self.symbols.into_iter().map(Term::Symbol));
        }
        if self.has_strings {
            options.extend(all_like(Term::String("".into())));
        }
        if self.has_truths {
            options.extend([Term::Binary(true), Term::Binary(false)]);
        }
        options.extend(self.numbers.ranges().into_iter().map(Term::from));

        // An untyped structure takes the first type of the range that suits it, so its own comes first.
        for name in self.types_of_untyped.into_iter().rev().chain(self.types) {
            options.push(Term::from(Structure {
                type_name: Some(name),
                features: Vec::new(),
                origin: Origin::default(),
            }));
        }
        for (organization, members) in self.collections {
            options.push(Term::collection(
                organization,
                vec![deeper(|| members.range())],
            ));
        }

        if options.is_empty() {
            return Term::Any;
        }
        Term::alternation(options)
    }

    /// Takes the untyped texts for numbers, truth values, symbols or strings.
    fn settle_texts(&mut self) {
        let Texts {
            mut spellings,
            count,
            numbers,
            has_words,
        } = std::mem::take(&mut self.texts);
        let is_closed = spellings.len() <= MOST_TEXT_SYMBOLS.min(count / USES_PER_TEXT_SYMBOL);

        if !has_words {
            self.numbers = self.numbers.max(numbers);
        } else if spellings
            .iter()
            .all(|text| text == "true" || text == "false")
        {
            self.has_truths = true;
        } else if is_closed && !self.has_strings && spellings.iter().all(is_word) {
            self.symbols.append(&mut spellings);
        } else {
            self.has_strings = true;
        }
    }
}

impl Texts {
    fn add(&mut self, text: &SmolStr) {
        self.count += 1;
        if self.spellings.contains(text) {
            return;
        }
        add_spelling(&mut self.spellings, text, MOST_TEXT_SYMBOLS);
        if self.has_words {
            return;
        }

        // `007` and `1/2` are codes, and `NaN` is more likely a word.
        let is_code = matches!(text.as_bytes(), [b'0', b'0'..=b'9', ..]) || text.contains('/');
        match Number::parse(text) {
            Ok(number) if !is_code && number.is_finite() => {
                let kind = if text.contains('.') {
                    Numbers::Reals
                } else {
                    Numbers::of(&number.into())
                };
                self.numbers = self.numbers.max(kind);
            }
            _ => self.has_words = true,
        }
    }
}

/// Adds to a set until it has one more than `most`, which shows that there are too many.
fn add_spelling(spellings: &mut Spellings, spelling: &SmolStr, most: usize) {
    if spellings.len() <= most && !spellings.contains(spelling) {
        spellings.insert(spelling.clone());
    }
}

fn is_word(text: &SmolStr) -> bool {
    Word::new(text).is_ok()
}

impl Numbers {
    fn of(numeric: &Numeric) -> Self {
        match numeric.as_number() {
            _ if numeric.integers_only() => Self::Integers,
            Some(number) if number.is_integer() => Self::Integers,
            Some(number) if number.to_f64().is_nan() => Self::RealsAndNaN,
            _ => Self::Reals,
        }
    }

    fn ranges(self) -> Vec<Numeric> {
        let mut ranges = Vec::new();
        match self {
            Self::None => {}
            Self::Integers => ranges.extend(Numeric::integers(f64::NEG_INFINITY, f64::INFINITY)),
            _ => ranges.extend(Numeric::range(f64::NEG_INFINITY, f64::INFINITY)),
        }
        if self == Self::RealsAndNaN {
            ranges.push(f64::NAN.into());
        }
        ranges
    }
}

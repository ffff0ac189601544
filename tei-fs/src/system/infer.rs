//! A declaration from examples.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashSet;
use smol_str::SmolStr;

use super::{FeatureDeclaration, FeatureSystem, TypeDeclaration};
use crate::elements::Word;
use crate::stack::deeper;
use crate::value::{Graph, Number, Numeric, Organization, Structure, Term, Value};

/// A feature with more symbols than this takes any symbol.
const MOST_SYMBOLS: usize = 1000;
/// Untyped text is a closed set if it has at most this many spellings, each used often enough.
const MOST_TEXT_SYMBOLS: usize = 64;
const USES_PER_TEXT_SYMBOL: usize = 10;

/// Gathers structures, and gives a declaration that they all satisfy.
///
/// Symbols become closed ranges; strings and numbers open ones. A feature that every structure
/// of a type has is obligatory. An untyped structure inside another gets the type `owner.feature`.
///
/// ```
/// let mut inference = tei_fs::system::Inference::new("token");
/// inference.add(&"[pos: noun, case: erg]".parse()?);
/// inference.add(&"[pos: verb]".parse()?);
/// let features = inference.finish().features_of("token");
/// assert_eq!(features[0].range.to_string(), "noun | verb");
/// assert!(!features[0].optional && features[1].optional);
/// # Ok::<(), tei_fs::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Inference {
    untyped: SmolStr,
    types: IndexMap<SmolStr, SeenType>,
}

#[derive(Clone, Debug, Default)]
struct SeenType {
    count: usize,
    features: IndexMap<SmolStr, (usize, Seen)>,
}

/// The values that one feature has had.
#[derive(Clone, Debug, Default)]
struct Seen {
    symbols: IndexSet<SmolStr>,
    texts: IndexSet<SmolStr>,
    text_count: usize,
    /// The numbers that the texts spell, and whether some text spells none.
    text_numbers: Numbers,
    has_wordy_text: bool,
    numbers: Numbers,
    has_strings: bool,
    has_truths: bool,
    is_unrestricted: bool,
    is_underspecified: bool,
    types: IndexSet<SmolStr>,
    collections: IndexMap<Organization, Seen>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Numbers {
    #[default]
    None,
    Integers,
    Reals,
    RealsAndNaN,
}

impl Inference {
    /// `untyped` is the type that untyped outermost structures are declared under.
    pub fn new(untyped: impl AsRef<str>) -> Self {
        Self {
            untyped: SmolStr::new(untyped),
            types: IndexMap::new(),
        }
    }

    /// Takes the structures in a value into account.
    pub fn add(&mut self, value: &Value) {
        let (name, graph) = (self.untyped.clone(), value.graph());
        let mut entered: FxHashSet<_> = graph.label().into_iter().collect();
        self.observe(
            graph.with(graph.content()),
            &|| name.clone(),
            &mut Seen::default(),
            &mut entered,
        );
    }

    /// The declaration.
    pub fn finish(self) -> FeatureSystem {
        FeatureSystem::new(self.types.into_iter().map(|(name, seen)| {
            let features =
                seen.features
                    .into_iter()
                    .map(|(name, (count, values))| FeatureDeclaration {
                        optional: count < seen.count,
                        underspecified: values.is_underspecified,
                        ..FeatureDeclaration::new(name, values.range().into())
                    });
            TypeDeclaration {
                features: features.collect(),
                ..TypeDeclaration::new(name)
            }
        }))
    }

    fn observe(
        &mut self,
        graph: Graph<'_>,
        untyped: &dyn Fn() -> SmolStr,
        seen: &mut Seen,
        entered: &mut FxHashSet<usize>,
    ) {
        let term = graph.content();
        if let Some(label) = graph.label().filter(|_| !term.is_atom()) {
            // Two ranges would narrow one shared node in two ways.
            match term {
                Term::Structure(structure) if structure.type_name.is_some() => {
                    seen.types.extend(structure.type_name.clone())
                }
                _ => seen.is_unrestricted = true,
            }
            if !entered.insert(label) {
                return;
            }
        }
        seen.is_underspecified |=
            matches!(term, Term::Alternation(_) | Term::Numeric(_)) && !term.is_atom();
        match term {
            Term::Any | Term::Default | Term::Unresolved(_) | Term::Label(_) => {}
            Term::Binary(_) => seen.has_truths = true,
            Term::String(_) => seen.has_strings = true,
            Term::Symbol(name) => seen
                .symbols
                .extend((seen.symbols.len() <= MOST_SYMBOLS).then(|| name.clone())),
            Term::Text(text) => seen.add_text(text),
            Term::Numeric(numeric) => seen.numbers = seen.numbers.max(Numbers::of(numeric)),
            Term::Negation(_) => seen.is_unrestricted = true,
            Term::Structure(structure) => {
                let name = structure.type_name.clone().unwrap_or_else(untyped);
                deeper(|| self.observe_structure(graph, structure, &name, entered));
                // An untyped structure takes the first type of the range that suits it.
                let position = if structure.type_name.is_none() {
                    0
                } else {
                    seen.types.len()
                };
                if !seen.types.contains(&name) {
                    seen.types.shift_insert(position, name);
                }
            }
            Term::Collection(organization, members) => {
                let inner = seen.collections.entry(*organization).or_default();
                members.iter().for_each(|member| {
                    deeper(|| self.observe(graph.with(member), untyped, inner, entered))
                });
                seen.is_underspecified |= inner.is_underspecified;
            }
            Term::Alternation(parts) | Term::All(parts) => {
                let has_core = matches!(term, Term::All(_)) && parts.iter().any(Term::is_positive);
                for part in parts.iter().filter(|part| !has_core || part.is_positive()) {
                    deeper(|| self.observe(graph.with(part), untyped, seen, entered));
                }
            }
        }
    }

    fn observe_structure(
        &mut self,
        graph: Graph<'_>,
        structure: &Structure,
        name: &SmolStr,
        entered: &mut FxHashSet<usize>,
    ) {
        self.types.entry(name.clone()).or_default().count += 1;
        for feature in &structure.features {
            // A recursive type may note values of this very feature meanwhile.
            let mut seen = std::mem::take(
                &mut self.types[name]
                    .features
                    .entry(feature.name.clone())
                    .or_default()
                    .1,
            );
            self.observe(
                graph.with(&feature.value),
                &|| smol_str::format_smolstr!("{name}.{}", feature.name),
                &mut seen,
                entered,
            );
            let (count, slot) = &mut self.types[name].features[&feature.name];
            seen.absorb(std::mem::take(slot));
            // An empty `f` gives no value, as an omitted one does.
            let is_given = !matches!(
                graph.with(&feature.value).content(),
                Term::Any | Term::Default
            );
            (*count, *slot) = (*count + usize::from(is_given), seen);
        }
    }
}

impl Seen {
    fn add_text(&mut self, text: &SmolStr) {
        self.text_count += 1;
        self.texts
            .extend((self.texts.len() <= MOST_TEXT_SYMBOLS).then(|| text.clone()));
        // `007` is a code, and `NaN` more likely a word.
        let is_padded = matches!(text.as_bytes(), [b'0', b'0'..=b'9', ..]) || text.contains('/');
        match (!self.has_wordy_text && !is_padded)
            .then(|| Number::parse(text).ok())
            .flatten()
            .filter(Number::is_finite)
        {
            Some(_) if text.contains('.') => self.text_numbers = Numbers::Reals,
            Some(number) => self.text_numbers = self.text_numbers.max(Numbers::of(&number.into())),
            None => self.has_wordy_text = true,
        }
    }

    fn absorb(&mut self, other: Self) {
        self.symbols.extend(other.symbols);
        self.texts.extend(other.texts);
        self.types.extend(other.types);
        self.text_count += other.text_count;
        self.text_numbers = self.text_numbers.max(other.text_numbers);
        self.numbers = self.numbers.max(other.numbers);
        self.has_wordy_text |= other.has_wordy_text;
        self.has_strings |= other.has_strings;
        self.has_truths |= other.has_truths;
        self.is_unrestricted |= other.is_unrestricted;
        self.is_underspecified |= other.is_underspecified;
        for (organization, members) in other.collections {
            deeper(|| {
                self.collections
                    .entry(organization)
                    .or_default()
                    .absorb(members)
            });
        }
    }

    fn range(mut self) -> Term {
        let is_closed =
            self.texts.len() <= MOST_TEXT_SYMBOLS.min(self.text_count / USES_PER_TEXT_SYMBOL);
        match &self.texts {
            _ if !self.has_wordy_text => self.numbers = self.numbers.max(self.text_numbers),
            texts if texts.iter().all(|text| text == "true" || text == "false") => {
                self.has_truths = true
            }
            texts if is_closed && !self.has_strings && texts.iter().all(|text| is_word(text)) => {
                self.symbols.append(&mut self.texts)
            }
            _ => self.has_strings = true,
        }
        let every = |example: Term| [example.clone(), Term::negation(example)];
        let mut options = Vec::new();
        if self.symbols.len() > MOST_SYMBOLS || !self.symbols.iter().all(|name| is_word(name)) {
            options.extend(every(Term::Symbol("_".into())));
        } else {
            self.symbols.sort_unstable();
            options.extend(self.symbols.into_iter().map(Term::Symbol));
        }
        options.extend(
            self.has_strings
                .then(|| every(Term::String("".into())))
                .into_iter()
                .flatten(),
        );
        options.extend(
            [true, false]
                .map(Term::Binary)
                .into_iter()
                .filter(|_| self.has_truths),
        );
        options.extend(self.numbers.ranges().into_iter().flatten().map(Term::from));
        let typed = |name| {
            Structure {
                type_name: Some(name),
                features: Vec::new(),
                origin: Default::default(),
            }
            .into()
        };
        options.extend(self.types.into_iter().map(typed));
        let repeated = |(organization, members): (_, Self)| {
            Term::collection(organization, vec![deeper(|| members.range())])
        };
        options.extend(self.collections.into_iter().map(repeated));
        if self.is_unrestricted || options.is_empty() {
            Term::Any
        } else {
            Term::alternation(options)
        }
    }
}

fn is_word(text: &str) -> bool {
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

    fn ranges(self) -> [Option<Numeric>; 2] {
        let (min, max) = (f64::NEG_INFINITY, f64::INFINITY);
        let range = match self {
            Self::None => None,
            Self::Integers => Numeric::integers(min, max),
            _ => Numeric::range(min, max),
        };
        [range, (self == Self::RealsAndNaN).then(|| f64::NAN.into())]
    }
}

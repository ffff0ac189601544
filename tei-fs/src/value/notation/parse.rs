use std::collections::{HashMap, HashSet};
use std::str::FromStr;

use super::scanner::Scanner;
use crate::diagnostic::{Code, Error};
use crate::stack::{MAX_DEPTH, deeper};
use crate::value::number::NumberFault;
use crate::value::{Number, Numeric, Organization, Sharing, Term, Value};

/// What a bare word stands for.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::value) enum Words {
    Exact,
    AnySpelling,
}

/// Reads the notation.
impl FromStr for Value {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        parse(text, Words::Exact)
    }
}

pub(in crate::value) fn parse(text: &str, words: Words) -> Result<Value, Error> {
    let mut parser = Parser {
        scanner: Scanner::new(text),
        words,
        sharing: Sharing::default(),
        labels: HashMap::new(),
        depth: 0,
    };
    let value = parser.alternation()?;
    if parser.scanner.peek().is_some() {
        return Err(parser.scanner.expected("the end"));
    }
    parser.sharing.finish(value).map_err(|failure| {
        let error = Error::from(failure);
        parser.scanner.place(
            0,
            Error::new(
                error.code(),
                format!("the contents of a label do not fit: {error}"),
            ),
        )
    })
}

struct Parser<'a> {
    scanner: Scanner<'a>,
    words: Words,
    sharing: Sharing,
    labels: HashMap<&'a str, Value>,
    depth: usize,
}

impl Parser<'_> {
    fn alternation(&mut self) -> Result<Value, Error> {
        self.joined("|", Self::conjunction).map(Value::alternation)
    }

    fn conjunction(&mut self) -> Result<Value, Error> {
        Ok(Value::combine(
            self.joined("&", Self::operand)?,
            Term::conjunction,
        ))
    }

    fn joined(
        &mut self,
        mark: &str,
        item: fn(&mut Self) -> Result<Value, Error>,
    ) -> Result<Vec<Value>, Error> {
        let mut items = vec![item(self)?];
        while self.scanner.take(mark) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn operand(&mut self) -> Result<Value, Error> {
        // Labels and brackets count here too, so allow for more than a value's own depth.
        if self.depth == 3 * MAX_DEPTH {
            let at = self.scanner.position();
            return Err(self.scanner.place(
                at,
                Error::new(Code::LimitExceeded, "the notation nests too deeply"),
            ));
        }
        self.depth += 1;
        let value = deeper(|| self.marked());
        self.depth -= 1;
        value
    }

    fn marked(&mut self) -> Result<Value, Error> {
        const OPENINGS: [&str; 12] = [
            "~", "#", "(", "[", "<", "{", "bag{", "\"", "t\"", "ref(", "int(", "default(",
        ];
        let at = self.scanner.position();
        match OPENINGS.into_iter().find(|mark| self.scanner.take(mark)) {
            Some("~") => self.operand().map(Value::negation),
            Some("#") => self.labelled(),
            Some("[") => self.structure(None),
            Some("<") => self.collection(Organization::List, ">"),
            Some("{") => self.collection(Organization::Set, "}"),
            Some("bag{") => self.collection(Organization::Bag, "}"),
            Some("\"") => self.scanner.quoted('"').map(Value::string),
            Some("t\"") => self.scanner.quoted('"').map(Value::text),
            Some(opening) => {
                let inside = match opening {
                    "ref(" => self
                        .scanner
                        .expect("\"")
                        .and_then(|()| self.scanner.quoted('"'))
                        .map(|it| Value::unresolved(&it)),
                    "int(" => self
                        .scanner
                        .word(&[], "a range")
                        .and_then(|word| self.range(word, at, Numeric::integers)),
                    "default(" => Ok(Value::declared_default()),
                    _ => self.alternation(),
                }?;
                self.scanner.expect(")").map(|()| inside)
            }
            None if self.scanner.take("'") => {
                let name = self.scanner.quoted('\'')?;
                if self.scanner.take("[") {
                    self.structure(Some(&name))
                } else {
                    Ok(Value::symbol(name))
                }
            }
            None => {
                let word = self.scanner.word(&[], "a value")?;
                if self.scanner.take("[") {
                    self.structure(Some(word))
                } else {
                    self.bare(word, at)
                }
            }
        }
    }

    fn bare(&self, word: &str, at: usize) -> Result<Value, Error> {
        let exact = match (word, Number::parse(word)) {
            ("_", _) => return Ok(Value::any()),
            // `INF` is a verb form far more often than a number.
            ("INF" | "NaN", _) => Value::symbol(word),
            ("+NaN", _) => Value::numeric(f64::NAN),
            ("+" | "-", _) => return Ok(Value::binary(word == "+")),
            (_, Err(NumberFault::Spelling)) => match word.split_once("..") {
                Some((min, _)) if Number::parse(min).is_ok() => {
                    return self.range(word, at, Numeric::range);
                }
                _ => Value::symbol(word),
            },
            _ => Value::numeric(self.number(word, at)?),
        };
        Ok(match self.words {
            Words::Exact => exact,
            Words::AnySpelling => {
                Value::alternation([exact, Value::symbol(word), Value::string(word)])
            }
        })
    }

    fn number(&self, word: &str, at: usize) -> Result<Number, Error> {
        word.parse().map_err(|error| self.scanner.place(at, error))
    }

    fn range(
        &self,
        word: &str,
        at: usize,
        make: fn(Number, Number) -> Option<Numeric>,
    ) -> Result<Value, Error> {
        let (min, max) = word.split_once("..").unwrap_or((word, word));
        let range = make(self.number(min, at)?, self.number(max, at)?);
        range.map(Value::numeric).ok_or_else(|| {
            self.scanner
                .error(at, format!("the range `{word}` holds no number"))
        })
    }

    fn labelled(&mut self) -> Result<Value, Error> {
        let name = self.scanner.word(&[], "the name of a label")?;
        let label = self
            .labels
            .entry(name)
            .or_insert_with(|| self.sharing.label())
            .clone();
        if self
            .scanner
            .peek()
            .is_some_and(|next| !",]>})|&".contains(next))
        {
            let content = self.operand()?;
            self.sharing.bind(&label, content);
        }
        Ok(label)
    }

    fn structure(&mut self, type_name: Option<&str>) -> Result<Value, Error> {
        let mut names = HashSet::new();
        let features = self.items("]", |this| {
            let at = this.scanner.position();
            let name = match this.scanner.take("'") {
                true => this.scanner.quoted('\'')?,
                false => this
                    .scanner
                    .word(&[':'], "the name of a feature")?
                    .to_owned(),
            };
            if !names.insert(name.clone()) {
                return Err(this
                    .scanner
                    .error(at, format!("the feature `{name}` is given twice")));
            }
            this.scanner.expect(":")?;
            Ok((name, this.alternation()?))
        })?;
        Ok(Value::structure(type_name, features))
    }

    fn collection(&mut self, organization: Organization, close: &str) -> Result<Value, Error> {
        Ok(Value::collection(
            organization,
            self.items(close, Self::alternation)?,
        ))
    }

    fn items<T>(
        &mut self,
        close: &str,
        mut item: impl FnMut(&mut Self) -> Result<T, Error>,
    ) -> Result<Vec<T>, Error> {
        let mut items = Vec::new();
        while !self.scanner.take(close) {
            if !items.is_empty() && !self.scanner.take(",") {
                return Err(self.scanner.expected(&format!("`,` or `{close}`")));
            }
            items.push(item(self)?);
        }
        Ok(items)
    }
}

//! What each type is written as, and what is refused.

use std::borrow::Cow;
use std::cell::RefCell;
use std::collections::{BTreeMap, HashMap, HashSet};
use std::num::NonZero;
use std::rc::Rc;

use tei_fs::{Alternation, Code, FromFs, Negation, Shared, ToFs, Value};

use crate::zoo::{Agreement, Case, Cell, Empty, Gloss, Lemma, Sign, Token, Tree};
use crate::{Holder, assert_says, maps, write_error};

#[test]
fn standard_types() {
    maps(u128::MAX, "340282366920938463463374607431768211455");
    maps(7.038531e-26_f32, "0.00000000000000000000000007038531");
    maps(f64::NEG_INFINITY, "-INF");
    maps(NonZero::<u8>::MIN, "1");
    maps(Cow::<str>::Borrowed(" a "), "\" a \"");
    maps(Box::<[char]>::from(['a']), "<\"a\">");
    maps((-1..=4, 0.5..=2.0, 3..=3), "<int(-1..4), 0.5..2, 3>");
    maps(vec![vec![1]], "<<1>>");
    maps(vec![Some(true), None], "<+, _>");
    maps(((), (1,)), "<<>, <1>>");
    maps(HashSet::from([3, 1, 2]), "{1, 2, 3}");
    maps(HashMap::from([('b', 2), ('a', 1)]), "[a: 1, b: 2]");
    maps(Alternation::from([Case::Third]), "'3'");
    maps(Empty {}, "Empty[]");
    maps(
        Negation(Agreement {
            case: Case::Third,
            person: None,
        }),
        "~agr[CASE: '3']",
    );
}

#[test]
fn text_keeps_its_own_kind_where_tei_has_no_bare_text() {
    #[derive(Debug, PartialEq, ToFs, FromFs)]
    struct Bare {
        #[fs(text)]
        a: (String, Vec<u8>, Case),
    }
    maps(
        Bare {
            a: ("x".into(), vec![1], Case::Ergative),
        },
        "Bare[a: <\"x\", <1>, ergative>]",
    );
}

#[test]
fn any_value_can_stand_alone() {
    let xml = tei_fs::to_string(&[Token::Pause]).unwrap();
    assert_eq!(tei_fs::from_str(&xml), Ok([Token::Pause]));
}

#[test]
fn nan_comes_back() {
    let xml = tei_fs::to_string(&Holder { x: f32::NAN }).unwrap();
    assert!(tei_fs::from_str::<Holder<f32>>(&xml).unwrap().x.is_nan());
}

#[test]
fn variants() {
    let sign = || Sign {
        form: "ba".into(),
        gloss: None,
    };
    maps(Token::Pause, "pause");
    maps(Token::Quoted(sign()), "quoted[form: \"ba\"]");
    maps(
        Token::Glossed(Gloss {
            lemma: Lemma("if".into()),
        }),
        "glossed[lemma: \"if\"]",
    );
    maps(Token::Count(Some(2)), "count[value: 2]");
    maps(
        Token::Stretch(1, Case::Ergative),
        "stretch[value: <1, ergative>]",
    );
    maps(Tree::Leaf(sign()), "Leaf[form: \"ba\"]");
    maps(
        Cell::Row(vec![
            Cell::Text("ergative".into()),
            Cell::Marked(Case::Ergative),
        ]),
        "<\"ergative\", ergative>",
    );

    #[derive(Debug, PartialEq, ToFs, FromFs)]
    enum Part {
        Own(Sign),
        #[fs(type = "concord")]
        Named(Agreement),
    }
    maps(Part::Own(sign()), "sign[form: \"ba\"]");
    maps(
        Part::Named(Agreement {
            case: Case::Third,
            person: None,
        }),
        "concord[CASE: '3']",
    );
}

#[test]
fn what_would_not_read_back_is_refused() {
    let either = || Alternation::from([1, 2]);
    assert_says(
        write_error(vec![Some(None::<u8>)]),
        "at `x/1`, here `None` is written as",
    );
    assert_says(
        write_error(vec![Some(Shared::new(None::<u8>))]),
        "would read back as `None`",
    );
    assert_says(
        write_error(Alternation::<u8>(vec![])),
        "at least one alternative",
    );
    assert_says(write_error(Alternation::from([either()])), "would merge");
    assert_says(write_error(Alternation::from([Some(1), None])), "at `x/2`");
    assert_says(write_error(Negation(Negation(1))), "cancel out");
    assert_says(
        write_error(std::ops::RangeInclusive::new(2, 1)),
        "from 2 to 1 is empty",
    );
    assert_says(write_error(Value::text(" a")), "reading would trim");
    assert_says(write_error(f64::NAN..=1.0), "is empty");
    assert_says(
        write_error(BTreeMap::from([(1, 1)])),
        "a key that can name a feature",
    );
    assert_says(
        write_error("ref(\"#a\")".parse::<Value>().unwrap()),
        "leads to no value",
    );
}

#[test]
fn what_tei_forbids_is_refused() {
    #[derive(ToFs)]
    struct Tag(#[fs(symbol)] &'static str);
    #[derive(ToFs)]
    struct Bare(#[fs(text)] &'static str);

    assert_says(write_error(Tag("two words")), "two words");
    assert_says(write_error(Bare(" padded")), "trimmed");

    assert_says(write_error("\u{0}"), "U+0000");
    assert_says(write_error(BTreeMap::from([("a b", 1)])), "a b");
    assert_eq!(
        tei_fs::to_string(&Holder { x: Tag("") })
            .unwrap_err()
            .code(),
        Code::Unwritable
    );
}

#[derive(Debug, Default, PartialEq, ToFs, FromFs)]
struct Link {
    next: Option<Rc<RefCell<Link>>>,
}

#[test]
fn a_cycle_is_an_error() {
    let link = Rc::new(RefCell::new(Link::default()));
    link.borrow_mut().next = Some(link.clone());
    assert_eq!(
        tei_fs::to_string(&link).unwrap_err().code(),
        Code::LimitExceeded
    );
    link.borrow_mut().next = None;

    #[derive(ToFs)]
    struct Knot {
        next: RefCell<Option<Shared<Knot>>>,
    }
    let knot = Shared::new(Knot { next: None.into() });
    knot.next.replace(Some(knot.clone()));
    assert_says(
        write_error(&knot),
        "at `x/next`, a `Shared` contains itself",
    );
    knot.next.take();
}

#[test]
fn a_chain_of_any_length_reads_back_or_is_refused() {
    let mut outcomes = Vec::new();
    for length in [100, 490, 494, 495, 600, 1100] {
        let chain = (0..length).fold(Link::default(), |next, _| Link {
            next: Some(Rc::new(next.into())),
        });
        let xml = tei_fs::to_string(&chain);
        outcomes.push(
            xml.map(|xml| assert!(tei_fs::from_str::<Link>(&xml).unwrap() == chain))
                .is_ok(),
        );
    }
    assert_eq!(outcomes, [true, true, true, false, false, false]);
}

#[test]
fn sharing_mixes_with_the_other_wrappers() {
    let (one, two) = (Shared::new(1), Shared::new(2));
    maps((one.clone(), Negation(one.clone())), "<#1 1, ~#1>");
    maps(
        (two.clone(), Negation(one.clone()), one.clone()),
        "<2, ~#1 1, #1>",
    );
    maps(
        (one.clone(), Alternation::from([one.clone(), two.clone()])),
        "<#1 1, #1 | 2>",
    );
    maps((one.clone(), HashSet::from([one.clone()])), "<#1 1, {#1}>");
    let not = Shared::new(Negation(Alternation::from([1, 2])));
    maps(vec![not.clone(), not], "<#1 ~(1 | 2), #1>");
    let inner = Shared::new(Shared::new(vec![two.clone(), two]));
    maps([inner.clone(), inner], "<#1 <#2 2, #2>, #1>");
    let cycle = Shared::new("#1 [next: #1]".parse::<Value>().unwrap());
    maps([cycle.clone(), cycle], "<#1 [next: #1], #1>");
    let gap = Shared::new(None::<u8>);
    maps([gap.clone(), gap], "<#1, #1>");
}

#[test]
fn a_cyclic_structure_can_stand_alone() {
    let cycle: Value = "#1 ring[next: #1]".parse().unwrap();
    assert_eq!(
        tei_fs::from_str(&tei_fs::to_string(&cycle).unwrap()),
        Ok(cycle)
    );
}

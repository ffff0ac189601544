//! The verdicts are Jing's.

use std::str::FromStr;

use crate::elements::*;

fn check<T: FromStr>(valid: &[&str], invalid: &[&str]) {
    valid
        .iter()
        .for_each(|text| assert!(text.parse::<T>().is_ok(), "{text:?} is valid"));
    invalid
        .iter()
        .for_each(|text| assert!(text.parse::<T>().is_err(), "{text:?} is invalid"));
}

#[test]
fn words_and_names() {
    check::<Word>(
        &["a", " a\n", "+", "żółć", "<&>"],
        &["", " ", "a b", "a\u{a0}b", "a\u{200b}", "a\u{7f}"],
    );
    check::<Name>(
        &[":", "a:b:c", "é", "a·", "名", "aー", "a\u{301}", " a "],
        &["", "1a", "-a", "a b", "€", "a€", "·", "ー", "😀", "a²", "ª"],
    );
    check::<Id>(&["a.1", "_"], &["a:b", "1", "#a"]);
    check::<Language>(
        &["en", "e", "en-1", "x-a", " en ", ""],
        &["abcdefghi", "en-", "1", "en_US"],
    );
}

#[test]
fn pointers() {
    check::<Pointer>(
        &[
            "#",
            "%20",
            "a:b",
            "a/b:c",
            "http:///",
            "//?a",
            "//#a",
            "#a[1]",
            "x:a[1]",
            "http://[::1]:80",
            "http://a@b@c/",
            "a|b",
            "é",
            " #a ",
        ],
        &[
            "",
            "a b",
            "##",
            "a#b#c",
            "%",
            "%zz",
            ":",
            "a:",
            "1a:b",
            "http://",
            "//",
            "a[1]",
            "http://[x]/",
            "é:a",
            "a:#b",
            "http://[::1]x",
        ],
    );
    check::<List<Pointer>>(&["#a\t#b"], &["", "#a ##"]);
}

#[test]
fn numbers_and_truth_values() {
    check::<Number>(
        &[
            "1.", ".1", "+1", "1E+5", "INF", "-INF", "NaN", " 1 ", "1e999", "-1/-2", "1/0", "١/٢",
        ],
        &[
            "", ".", "1e", "+INF", "inf", "0x1", "1 1", "١", "+1/2", "1.5/2",
        ],
    );
    check::<Cert>(
        &["0", "-0", "1", "0.5", " high "],
        &["2", "NaN", "INF", "High"],
    );
    check::<Boolean>(&["true", " 0 "], &["", "True", "yes", "01"]);
    check::<Org>(&["set", "\tlist "], &["", "Set", "set bag"]);
}

#[test]
fn numbers_convert_both_ways() {
    for number in [0.1, -3.0, 1e300, f64::NEG_INFINITY] {
        assert_eq!(
            Number::new(Number::from(number).as_str()).unwrap().to_f64(),
            number
        );
    }
    assert_eq!(Number::new(" -1/8 ").unwrap().to_f64(), -0.125);
}

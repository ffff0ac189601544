//! The example in docs/regenerating.md, run as it stands there.

use crate::scratch::Scratch;
use crate::support::*;

const MANUAL: &str = include_str!("../../../docs/regenerating.md");

/// The first block of code after these words.
fn block_after(words: &str) -> &'static str {
    let (_, after) = MANUAL.split_once(words).unwrap();
    let fenced = after.split("```").nth(1).unwrap();
    let (_language, code) = fenced.split_once('\n').unwrap();
    code
}

#[test]
#[ignore = "needs TEI 4.8.0, and compiles a scratch crate"]
fn the_manual_goes_from_an_odd_to_a_typed_word_with_its_structure() {
    let scratch = Scratch::new(
        "manual",
        &[
            ("schema/corpus.odd", block_after("`schema/corpus.odd`")),
            ("build.rs", block_after("In `build.rs`")),
            ("src/main.rs", block_after("In `src/main.rs`")),
            ("text.xml", block_after("`text.xml`")),
            (
                "vendor/tei/p5subset.xml",
                &fs_gen::expand_source(release("4.8.0")).unwrap(),
            ),
        ],
    );
    assert_eq!(scratch.cargo("run"), block_after("`cargo run` warns"));
}

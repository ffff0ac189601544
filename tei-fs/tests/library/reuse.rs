//! What a reader keeps from one file changes nothing in the next.

use std::path::{Path, PathBuf};

use proptest::prelude::*;
use proptest::sample::select;
use tei_fs::{Document, Reader};

use crate::{TEI, codes, seeded, value};

/// Three folders have a `tags.xml`, and each gives the same ids another meaning.
const FOLDERS: [(&str, &str, &str); 3] = [
    ("north", "abs", "abs"),
    ("south", "erg", "erg"),
    ("west", "erg", "dat"),
];

const LINKS: &[&str] = &[
    "",
    r#"<fsdLink type="noun" target="tags.xml#noun"/>"#,
    r#"<fsdLink type="noun" target="../north/tags.xml#noun"/>"#,
    r#"<fsdLink type="name" target="tags.xml#noun"/>"#,
    r#"<fsdLink type="noun" target="tags.xml#gone"/>"#,
    r#"<fsdLink type="noun" target="tags.xml#noun"/><fsDecl type="name"/>"#,
];

const WORDS: &[&str] = &[
    r#"<w>etxe<fs type="noun" feats="tags.xml#case"/></w>"#,
    r#"<w>mendi<fs type="noun" feats="../south/tags.xml#case tags.xml#case"/></w>"#,
    r#"<w xml:base="../west/">ur<fs type="noun" feats="tags.xml#case"/></w>"#,
    r##"<w>su<fs type="noun" feats="#own"/></w>"##,
    r#"<w>lur<fs><f name="case"><symbol value="abs"/></f></fs></w>"#,
    r#"<w>gau<fs type="name"><f name="case"><symbol value="abs"/></f></fs></w>"#,
];

fn write_libraries(corpus: &Path) {
    for (folder, given, declared) in FOLDERS {
        let library = format!(
            r#"<TEI {TEI}><f xml:id="case" name="case"><symbol value="{given}"/></f>
               <fsDecl xml:id="noun" type="noun">
                 <fDecl name="case"><vRange><symbol value="{declared}"/></vRange></fDecl>
               </fsDecl></TEI>"#
        );
        std::fs::create_dir(corpus.join(folder)).unwrap();
        std::fs::write(corpus.join(folder).join("tags.xml"), library).unwrap();
    }
}

/// Each word comes three times, as a structure is remembered at its second sighting.
fn write_text(folder: &Path, name: &str, links: &str, words: &[&str]) -> PathBuf {
    let own = format!(r#"<f xml:id="own" name="case"><symbol value="{name}"/></f>"#);
    let words = words.concat().repeat(3);
    let path = folder.join(format!("{name}.xml"));
    std::fs::write(&path, format!("<TEI {TEI}>{links}{own}{words}</TEI>")).unwrap();
    path
}

fn everything(document: Document) -> Vec<String> {
    let document = document.checked_while_read();
    let rows = document.annotations().map(|row| format!("{row:?}"));
    let mut all: Vec<_> = rows.collect();
    all.extend(document.diagnostics().iter().map(ToString::to_string));
    all.push(format!("{:?} {}", document.summary(), document.system()));
    all
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn one_reader_gives_what_a_new_one_for_each_file_does(
        texts in prop::collection::vec((0..3_usize, select(LINKS), prop::collection::vec(select(WORDS), 1..4)), 2..10),
    ) {
        let corpus = tempfile::tempdir().unwrap();
        write_libraries(corpus.path());

        let reader = Reader::new();
        for (number, (folder, links, words)) in texts.iter().enumerate() {
            let folder = corpus.path().join(FOLDERS[*folder].0);
            let path = write_text(&folder, &format!("t{number}"), links, words);
            prop_assert_eq!(
                everything(reader.load(&path).unwrap()),
                everything(Reader::new().load(&path).unwrap())
            );
        }
    }
}

#[test]
fn a_pointer_means_the_library_beside_its_own_file() {
    let corpus = tempfile::tempdir().unwrap();
    write_libraries(corpus.path());

    let reader = Reader::new();
    for (folder, given, declared) in FOLDERS {
        let path = write_text(&corpus.path().join(folder), "t", LINKS[1], &WORDS[..1]);
        let document = reader.check(path).unwrap();
        let faults = if given == declared { 0 } else { 3 };
        assert_eq!(codes(&document), vec!["out-of-range"; faults]);

        for annotation in document.annotations() {
            assert_eq!(
                *annotation.unwrap().value(),
                value(&format!("noun[case: {given}]"))
            );
        }
    }
}

#[test]
fn a_reader_with_a_further_option_starts_afresh() {
    let corpus = tempfile::tempdir().unwrap();
    write_libraries(corpus.path());
    let path = write_text(&corpus.path().join("south"), "t", LINKS[1], &WORDS[4..5]);

    let reader = Reader::new();
    assert_eq!(codes(&reader.check(&path).unwrap()), [""; 0]);
    let typed = reader.default_type("noun");
    assert_eq!(codes(&typed.check(&path).unwrap()), ["out-of-range"; 3]);
}

/// The ids of a long text are indexed on a thread of their own.
#[test]
fn a_long_text_has_the_ids_of_a_short_one() {
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(2)
        .build()
        .unwrap();
    for padding in [0, 17 << 20] {
        let text = format!(
            r##"<TEI {TEI}><!-- <w xml:id="hidden"/> --><fs xml:id="a" copyOf="#b"/>{}
                <fs xml:id=" b " type="last"/><w xml:id="a" ana="#hidden"/></TEI>"##,
            " ".repeat(padding)
        );
        let document = pool.install(|| Document::parse(&text)).unwrap();
        assert_eq!(codes(&document), ["duplicate-id", "dangling-link"]);
        assert_eq!(
            *document.get("a").unwrap().unwrap().value(),
            value("last[]")
        );
    }
}

#[test]
fn a_fault_at_the_end_of_a_way_through_a_library_is_reported_for_each_file() {
    let corpus = tempfile::tempdir().unwrap();
    write_libraries(corpus.path());
    let folder = corpus.path().join("north");
    let way = format!(r#"<f {TEI} xml:id="way" name="next" fVal="first.xml#end"/>"#);
    std::fs::write(folder.join("way.xml"), way).unwrap();

    let word = r#"<fs feats="way.xml#way"/>"#;
    let end = r#"<fs xml:id="end" type="noun"><f name="case"><symbol value="erg"/></f></fs>"#;
    let first = write_text(&folder, "first", &[LINKS[1], end].concat(), &[word]);
    let second = write_text(&folder, "second", LINKS[1], &[word]);

    // The first file has the fault in its own structure, and the second at each of its words.
    for order in [[(&first, 1), (&second, 3)], [(&second, 3), (&first, 1)]] {
        let reader = Reader::new();
        for (path, faults) in order {
            let document = reader.check(path).unwrap();
            assert_eq!(codes(&document), vec!["out-of-range"; faults]);
        }
    }
}

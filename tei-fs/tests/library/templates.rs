//! A structure that differs from an earlier one only in its atoms is read as if it stood alone.

use proptest::prelude::*;
use proptest::sample::select;
use tei_fs::{Document, Reader};

use crate::{TEI, codes, seeded, value};

const DECLARATION: &str = r#"<fsDecl type="word">
  <fDecl name="a"><vRange><vAlt><symbol value="abs"/><symbol value="1"/><string>abs</string></vAlt></vRange></fDecl>
  <fDecl name="b"><vRange><vAlt><numeric value="0" max="1"/><binary value="true"/></vAlt></vRange></fDecl>
</fsDecl>
<fsDecl type="ruled" baseTypes="word">
  <fDecl name="c"><vRange><fs/></vRange></fDecl>
  <fsConstraints><cond><f name="a"><symbol value="1"/></f><then/><f name="b"><numeric value="1"/></f></cond></fsConstraints>
</fsDecl>
<f xml:id="own" name="b"><numeric value="0"/></f>"#;

const STRUCTURES: &[&str] = &[
    r#"<fs type="word">"#,
    r#"<fs type="word">"#,
    r#"<fs type="ruled">"#,
    "<fs>",
    r#"<fs xmlns="" type="word">"#,
    r##"<fs type="word" feats="#own">"##,
];

/// Each `@` stands for an atom.
const CONTENTS: &[&str] = &[
    "@",
    r#"<symbol value="@"/>"#,
    "\r\n <symbol value='@'></symbol> ",
    r#"<numeric value="@"/>"#,
    r#"<numeric value="@" max="1"/>"#,
    r#"<binary value="@"/>"#,
    "<string>@</string>",
    "<string>@<!-- c -->@</string>",
    r#"<fs type="word"><f name="a">@</f><f name="b"><numeric value="@"/></f></fs>"#,
    r#"<vAlt><symbol value="@"/><symbol value="abs"/></vAlt>"#,
    r#"<vColl><fs type="word"><f name="a"><symbol value="@"/></f></fs></vColl>"#,
    r#"<vLabel name="l"><symbol value="@"/></vLabel>"#,
];

/// Most fit most slots, so that templates are made and filled.
const ATOMS: &[&str] = &[
    "1", "1", "1", "0", "0", "abs", "0.25", "10.50", "true", "žodis", "1/0", "NaN", "1e99999", "",
    " ", " 1 ", "a b", "a\r\nb", "&#49;", "a&amp;b", "a]", ">", "\u{A0}", "\u{200B}",
];

/// These break the XML, in a value or in text.
const BREAKS: &[&str] = &["<", "&", "]]>", "\"", "'", "\u{1}"];

fn text_of_words(shapes: &[(&str, &str, &str)], atoms: &[&str]) -> String {
    let mut atoms = atoms.iter().peekable();
    let mut words = String::new();
    for (start, a, b) in shapes.iter().cycle() {
        if atoms.peek().is_none() {
            break;
        }
        let structure = format!(r#"{start}<f name="a">{a}</f> <f name="b">{b}</f></fs>"#);
        let mut pieces = structure.split('@');

        words += "\n<w>hitz";
        words.extend(pieces.next());
        words.extend(pieces.flat_map(|piece| [atoms.next().unwrap_or(&"1"), piece]));
        words += "</w>";
    }
    let (first, second) = words.split_at(words[..words.len() / 2].rfind("\n<w>").unwrap_or(0));
    format!(r#"<TEI {TEI}>{DECLARATION}{first}<p xmlns="">{second}</p></TEI>"#)
}

/// Each walk has a document of its own.
fn everything(load: impl Fn() -> Document) -> Vec<String> {
    let mut all: Vec<_> = load()
        .diagnostics()
        .iter()
        .map(ToString::to_string)
        .collect();
    all.push(format!("{:?}", load().summary()));
    all.extend(load().annotations().map(|row| format!("{row:?}")));
    all.extend(load().elements().map(|element| format!("{element:?}")));
    for entry in load().entries().flatten() {
        let inner = entry
            .structures()
            .into_iter()
            .map(|inner| inner.place().to_string());
        all.extend(inner);
    }
    all
}

proptest! {
    #![proptest_config(seeded(200))]

    /// A window is parsed before anything is learnt from it, so a new reader fills no template here.
    #[test]
    fn a_reader_with_templates_gives_what_a_new_one_does(
        shapes in prop::collection::vec((select(STRUCTURES), select(CONTENTS), select(CONTENTS)), 1..4),
        mut atoms in prop::collection::vec(select(ATOMS), 40),
        broken in prop::option::weighted(0.2, select(BREAKS)),
    ) {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("text.xml");
        let reader = Reader::new();
        std::fs::write(&path, text_of_words(&shapes, &["1"; 40])).unwrap();
        reader.check(&path).unwrap();

        atoms.extend(broken);
        std::fs::write(&path, text_of_words(&shapes, &atoms)).unwrap();
        prop_assert_eq!(
            everything(|| reader.load(&path).unwrap()),
            everything(|| Reader::new().load(&path).unwrap())
        );
    }
}

#[test]
fn a_fault_after_atoms_of_other_lengths_is_in_its_place() {
    let word = |text: &str, number: &str| {
        format!(
            r#"<fs type="word"><f name="a"><string>{text}</string></f><f name="b"><numeric value="{number}"/></f></fs>"#
        )
    };
    let words = [word("abs", "0.5"), word("ergatiboa", "7")].join("\n");
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("text.xml");
    std::fs::write(&path, format!("<TEI {TEI}>{DECLARATION}\n{words}</TEI>")).unwrap();

    let document = Reader::new().window_size(1).check(&path).unwrap();
    assert_eq!(codes(&document), ["out-of-range"; 2]);
    let columns = document
        .diagnostics()
        .iter()
        .map(|fault| fault.place().column());
    assert_eq!(columns.collect::<Vec<_>>(), [17, 59]);

    let last = document.entries().last().unwrap().unwrap();
    assert_eq!(*last.value(), value(r#"word[a: "ergatiboa", b: 7]"#));
}

#[test]
fn a_label_is_unified_by_the_types_of_each_document() {
    let label = |name| {
        format!(r#"<vLabel name="l"><vAlt><fs type="{name}"/><symbol value="s"/></vAlt></vLabel>"#)
    };
    let word = format!(
        r#"<fs><f name="a"><vAlt>{}{}</vAlt></f></fs>"#,
        label("x"),
        label("y")
    );

    let reader = Reader::new();
    for (subtype, expected) in [
        ("", "[a: s]"),
        (r#"<fsDecl type="xy" baseTypes="x y"/>"#, "[a: xy[] | s]"),
    ] {
        let text =
            format!(r#"<TEI {TEI}><fsDecl type="x"/><fsDecl type="y"/>{subtype}{word}</TEI>"#);
        let document = reader.parse(&text).unwrap();
        let entry = document.entries().next().unwrap().unwrap();
        assert_eq!(entry.value().to_string(), expected);
    }
}

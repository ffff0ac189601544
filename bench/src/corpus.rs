//! Seeded corpora of an invented language, in the shapes that published ones have. All are valid TEI.

use std::fs::{self, File};
use std::io::{BufWriter, Result, Write};
use std::path::Path;

use fastrand::Rng;

const CLASSES: [&str; 8] = [
    "subst", "adj", "fin", "prep", "adv", "conj", "qub", "interp",
];
const CATEGORIES: [(&str, &[&str]); 3] = [
    ("number", &["sg", "pl"]),
    ("case", &["nom", "gen", "dat", "acc", "inst", "loc", "voc"]),
    ("gender", &["m1", "m2", "m3", "f", "n"]),
];
const SYLLABLES: [&str; 12] = [
    "ka", "mo", "szu", "rę", "tin", "ło", "be", "wia", "dra", "ół", "nu", "pe",
];
const SENTENCE_LENGTH: usize = 14;

pub(crate) fn header(declarations: &str) -> String {
    format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
<teiHeader><fileDesc><titleStmt><title>Benchmark</title></titleStmt><publicationStmt><p/></publicationStmt><sourceDesc><p/></sourceDesc></fileDesc>
<encodingDesc><fsdDecl>{declarations}</fsdDecl></encodingDesc></teiHeader>
<text><body><p>
"#
    )
}

pub(crate) const FOOTER: &str = "</p></body></text></TEI>\n";

pub(crate) fn feature_declaration(name: &str, range: &str) -> String {
    format!("<fDecl name=\"{name}\"><vRange>{range}</vRange></fDecl>\n")
}

pub(crate) fn symbols<T: std::fmt::Display>(names: impl IntoIterator<Item = T>) -> String {
    format!(
        "<vAlt>{}</vAlt>",
        names
            .into_iter()
            .map(|name| format!("<symbol value=\"{name}\"/>"))
            .collect::<String>()
    )
}

/// Every combination of the categories' values.
fn combinations() -> Vec<Vec<&'static str>> {
    CATEGORIES
        .iter()
        .fold(vec![Vec::new()], |done, (_, values)| {
            done.iter()
                .flat_map(|start| {
                    values
                        .iter()
                        .map(move |value| [&start[..], &[*value]].concat())
                })
                .collect()
        })
}

fn word(rng: &mut Rng) -> String {
    (0..rng.usize(1..5))
        .map(|_| SYLLABLES[rng.usize(..SYLLABLES.len())])
        .collect()
}

/// Writes sentences until the file has about `bytes`.
fn write_text(
    path: &Path,
    bytes: usize,
    [head, tail]: [&str; 2],
    mut token: impl FnMut(usize) -> String,
) -> Result<()> {
    let mut out = BufWriter::new(File::create(path)?);
    out.write_all(head.as_bytes())?;
    let (mut written, mut tokens) = (head.len() + tail.len(), 0..);
    while written < bytes {
        let sentence = format!(
            "  <s>\n{}  </s>\n",
            tokens
                .by_ref()
                .take(SENTENCE_LENGTH)
                .map(&mut token)
                .collect::<String>()
        );
        out.write_all(sentence.as_bytes())?;
        written += sentence.len();
    }
    out.write_all(tail.as_bytes())?;
    out.flush()
}

/// Morphology in the style of NKJP: inline readings with ids, of which `fVal` picks one.
pub(crate) fn inline(path: &Path, bytes: usize) -> Result<()> {
    let tags: Vec<_> = combinations()
        .iter()
        .map(|values| values.join(":"))
        .collect();
    let (text, lex) = ("<vNot><string/></vNot>", r#"<fs type="lex"/>"#);
    let declare = |name: &str, features: &[(&str, &str)]| {
        let features: String = features
            .iter()
            .map(|(name, range)| feature_declaration(name, range))
            .collect();
        format!("<fsDecl type=\"{name}\">{features}</fsDecl>")
    };
    let readings = format!(r#"<vAlt>{lex}<vColl org="list">{lex}</vColl></vAlt>"#);
    let declarations = declare(
        "morph",
        &[
            ("orth", text),
            ("interps", &readings),
            ("disamb", r#"<fs type="tool_report"/>"#),
        ],
    ) + &declare(
        "lex",
        &[
            ("base", text),
            ("ctag", &symbols(CLASSES)),
            ("msd", &symbols(&tags)),
        ],
    ) + &declare(
        "tool_report",
        &[("choice", &symbols(&tags)), ("interpretation", text)],
    );
    let mut rng = Rng::with_seed(1);
    write_text(path, bytes, [&header(&declarations), FOOTER], |n| {
        let (orth, count) = (word(&mut rng), [1, 1, 1, 2, 3][rng.usize(..5)]);
        let mut chosen = String::new();
        let mut readings = String::new();
        for reading in 1..=count {
            let (base, class, tag) = (
                word(&mut rng),
                CLASSES[rng.usize(..CLASSES.len())],
                &tags[rng.usize(..tags.len())],
            );
            chosen = format!("{base}:{class}:{tag}");
            readings += &format!(
                r#"
      <fs type="lex" xml:id="morph_{n}.{reading}-lex">
       <f name="base">
        <string>{base}</string>
       </f>
       <f name="ctag">
        <symbol value="{class}"/>
       </f>
       <f name="msd">
        <symbol xml:id="morph_{n}.{reading}-msd" value="{tag}"/>
       </f>
      </fs>"#
            );
        }
        if count > 1 {
            readings = format!("\n      <vColl>{readings}\n      </vColl>");
        }
        format!(
            r##"   <!-- {orth} -->
   <seg xml:id="tok-{n}" corresp="ann_segmentation.xml#segm_tok-{n}">
    <fs type="morph">
     <f name="orth">
      <string>{orth}</string>
     </f>
     <f name="interps">{readings}
     </f>
     <f name="disamb">
      <fs type="tool_report">
       <f name="choice" fVal="#morph_{n}.{count}-msd"/>
       <f name="interpretation">
        <string>{chosen}</string>
       </f>
      </fs>
     </f>
    </fs>
   </seg>
"##
        )
    })
}

/// A tagset: its declaration, its libraries, and each tag's id and features.
struct Tagset {
    declaration: String,
    libraries: String,
    tags: Vec<(String, Vec<String>)>,
}

fn tagset() -> Tagset {
    let categories = || [("class", &CLASSES[..])].into_iter().chain(CATEGORIES);
    let features: String = categories()
        .map(|(name, values)| feature_declaration(name, &symbols(values)))
        .collect();
    let mut libraries = "<fLib>\n".to_owned();
    for (name, value) in
        categories().flat_map(|(name, values)| values.iter().map(move |value| (name, value)))
    {
        libraries +=
            &format!("<f xml:id=\"f.{value}\" name=\"{name}\"><symbol value=\"{value}\"/></f>\n");
    }
    libraries += "</fLib><fvLib>\n";
    let mut tags = Vec::new();
    for values in CLASSES.iter().flat_map(|class| {
        combinations()
            .into_iter()
            .map(|values| [&[*class], &values[..]].concat())
    }) {
        let (id, feats) = (
            values.join("."),
            values
                .iter()
                .map(|value| format!("#f.{value}"))
                .collect::<Vec<_>>(),
        );
        libraries += &format!(
            "<fs xml:id=\"{id}\" type=\"tag\" feats=\"{}\"/>\n",
            feats.join(" ")
        );
        tags.push((id, feats));
    }
    Tagset {
        declaration: format!("<fsDecl xml:id=\"tag\" type=\"tag\">{features}</fsDecl>"),
        libraries: libraries + "</fvLib>\n",
        tags,
    }
}

/// Words that point by `ana` into a `feats` library at the end of the file.
pub(crate) fn pointing(path: &Path, bytes: usize) -> Result<()> {
    let (tagset, mut rng) = (tagset(), Rng::with_seed(2));
    write_text(
        path,
        bytes,
        [&header(&tagset.declaration), &(tagset.libraries + FOOTER)],
        |n| {
            let (lemma, form, (tag, _)) = (
                word(&mut rng),
                word(&mut rng),
                &tagset.tags[rng.usize(..tagset.tags.len())],
            );
            format!("   <w xml:id=\"w{n}\" lemma=\"{lemma}\" ana=\"#{tag}\">{form}</w>\n")
        },
    )
}

/// Files of 20 kB whose structures use one library, which also has the declaration.
pub(crate) fn folder(folder: &Path, bytes: usize) -> Result<()> {
    const FILE_SIZE: usize = 20_000;
    let (tagset, mut rng) = (tagset(), Rng::with_seed(3));
    fs::create_dir_all(folder)?;
    fs::write(
        folder.join("tags.xml"),
        header(&tagset.declaration) + &tagset.libraries + FOOTER,
    )?;
    let head = header(r#"<fsdLink type="tag" target="tags.xml#tag"/>"#);
    (0..bytes / FILE_SIZE).try_for_each(|file| {
        write_text(
            &folder.join(format!("text{file:06}.xml")),
            FILE_SIZE,
            [&head, FOOTER],
            |n| {
                let (form, (_, feats)) =
                    (word(&mut rng), &tagset.tags[rng.usize(..tagset.tags.len())]);
                format!(
                    "   <w xml:id=\"w{n}\">{form}<fs type=\"tag\" feats=\"tags.xml{}\"/></w>\n",
                    feats.join(" tags.xml")
                )
            },
        )
    })
}

//! Reads morphology in the style of the National Corpus of Polish, and prints each word with its
//! chosen tag and the number of its readings. A bad token is reported, and the rest are still read.
//!
//! `cargo run --example morphology -- ann_morphosyntax.xml`

use std::io::{BufWriter, Write};

use tei_fs::{Alternation, Document, FromFs};

#[derive(FromFs)]
#[fs(type = "morph")]
struct Morph {
    orth: String,
    interps: Vec<Alternation<Lexeme>>,
    disamb: Option<Report>,
}

#[derive(FromFs)]
#[fs(type = "lex")]
struct Lexeme {
    base: String,
    ctag: String,
    msd: Alternation<String>,
}

#[derive(FromFs)]
#[fs(type = "tool_report")]
struct Report {
    choice: String,
}

const SAMPLE: &str = r##"<s xmlns="http://www.tei-c.org/ns/1.0">
  <fs type="morph">
    <f name="orth"><string>sowy</string></f>
    <f name="interps">
      <fs type="lex">
        <f name="base"><string>sowa</string></f>
        <f name="ctag"><symbol value="subst"/></f>
        <f name="msd">
          <vAlt><symbol value="sg:gen:f"/><symbol xml:id="m1" value="pl:nom:f"/></vAlt>
        </f>
      </fs>
    </f>
    <f name="disamb"><fs type="tool_report"><f name="choice" fVal="#m1"/></fs></f>
  </fs>
</s>"##;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let document = match std::env::args_os().nth(1) {
        Some(path) => Document::open(path)?,
        None => Document::parse(SAMPLE)?,
    };
    let mut out = BufWriter::new(std::io::stdout().lock());
    for morph in document.values::<Morph>() {
        let Ok(morph) = morph.inspect_err(|error| eprintln!("{error}")) else {
            continue;
        };
        let lexemes = || morph.interps.iter().flatten();
        let readings: usize = lexemes().map(|lexeme| lexeme.msd.len()).sum();
        let chosen = morph.disamb.as_ref().and_then(|Report { choice }| {
            let Lexeme { base, ctag, .. } = lexemes().find(|lexeme| lexeme.msd.contains(choice))?;
            Some(format!("{base}\t{ctag}\t{choice}"))
        });
        writeln!(
            out,
            "{}\t{}\t{readings}",
            morph.orth,
            chosen.as_deref().unwrap_or("\t\t")
        )?;
    }
    Ok(out.flush()?)
}

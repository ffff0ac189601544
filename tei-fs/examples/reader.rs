//! Prints each word of a KorAP corpus with the lemma and the tag of its first reading.
//!
//! `cargo run --example reader -- corpus.tree_tagger.zip`

use std::io::{BufWriter, Write};

use tei_fs::{FromFs, Reader};

#[derive(FromFs)]
#[fs(type = "lex")]
struct Token {
    lex: Vec<Reading>,
}

#[derive(FromFs)]
struct Reading {
    lemma: Option<String>,
    ctag: String,
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let reader = Reader::new();
    let mut out = BufWriter::new(std::io::stdout().lock());

    for path in reader.files(std::env::args_os().skip(1)) {
        for pair in reader.load(path?)?.annotated::<Token>() {
            let (annotation, token) = pair?;
            if let Some(diagnostic) = annotation.word().diagnostic() {
                eprintln!("{diagnostic}");
            }
            if let Some(Reading { lemma, ctag }) = token.lex.first() {
                let lemma = lemma.as_deref().unwrap_or("_");
                writeln!(out, "{}\t{lemma}\t{ctag}", annotation.text())?;
            }
        }
    }
    Ok(out.flush()?)
}

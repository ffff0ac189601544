use tei_fs::ToFs;

#[derive(ToFs)]
#[fs(type = "word", untyped)]
struct Word {
    #[fs(skip, rename = "x")]
    a: u8,
    #[fs(flatten, base)]
    b: u8,
    #[fs(flatten, default)]
    c: u8,
    #[fs(id, symbol)]
    d: String,
    #[fs(symbol, string)]
    e: String,
}

#[derive(ToFs)]
enum Token {
    #[fs(type = "a", rename = "b")]
    Word {},
    #[fs(transparent, rename = "n")]
    Number(u8),
    #[fs(other, rename = "x")]
    Unknown(String),
}

fn main() {}

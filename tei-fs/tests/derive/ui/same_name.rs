use tei_fs::ToFs;

#[derive(ToFs)]
struct Word {
    number: u8,
    #[fs(rename = "number")]
    count: u8,
}

#[derive(ToFs)]
#[fs(rename_all = "lowercase")]
enum Phrase {
    Np,
    NP,
    Clause {},
    #[fs(alias = "clause")]
    Sentence {},
}

fn main() {}

use tei_fs::{DeclareFs, FromFs, ToFs};

#[derive(ToFs, FromFs, DeclareFs)]
#[fs(typ = "word", rename_all = "snake")]
struct Word {
    #[fs(rename = "a b")]
    form: String,
}

fn main() {}

use tei_fs::ToFs;

#[derive(ToFs)]
struct Word {
    #[fs(rename = "a")]
    #[fs(rename = "b")]
    number: u8,
}

fn main() {}

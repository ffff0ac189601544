use tei_fs::ToFs;

#[derive(ToFs)]
#[fs(type = "noun phrase")]
struct Phrase {
    #[fs(rename = "1st")]
    first: u8,
    #[fs(rename = "a&b")]
    both: u8,
}

#[derive(ToFs)]
enum Case {
    #[fs(rename = "")]
    Unmarked,
}

fn main() {}

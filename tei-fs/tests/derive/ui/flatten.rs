use tei_fs::ToFs;

#[derive(ToFs)]
struct Sign {
    form: String,
}

#[derive(ToFs)]
struct Word {
    form: String,
    #[fs(flatten)]
    sign: Sign,
    #[fs(flatten)]
    count: u8,
    #[fs(base)]
    rest: tei_fs::Value,
}

fn main() {}

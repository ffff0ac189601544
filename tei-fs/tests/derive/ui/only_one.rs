use tei_fs::ToFs;

#[derive(ToFs)]
struct Word {
    #[fs(id)]
    a: String,
    #[fs(id)]
    b: String,
}

#[derive(ToFs)]
enum Tag {
    #[fs(other)]
    Unknown,
    #[fs(other)]
    Foreign,
}

fn main() {}

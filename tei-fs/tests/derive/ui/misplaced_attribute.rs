use tei_fs::ToFs;

#[derive(ToFs)]
#[fs(type = "lemma")]
struct Lemma(String);

#[derive(ToFs)]
enum Case {
    #[fs(flatten)]
    Ergative,
}

fn main() {}

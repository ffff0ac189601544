use tei_fs::ToFs;

#[derive(ToFs)]
#[fs(colour)]
struct Word {
    #[fs(renam = "n")]
    number: u8,
}

fn main() {}

use tei_fs::ToFs;

#[derive(ToFs)]
#[fs(rename_all = "snakecase")]
enum Case {
    Ergative,
}

fn main() {}

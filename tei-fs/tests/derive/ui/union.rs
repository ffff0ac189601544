use tei_fs::ToFs;

#[derive(ToFs)]
union Bits {
    byte: u8,
}

fn main() {}

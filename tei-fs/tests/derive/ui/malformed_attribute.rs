use tei_fs::ToFs;

#[derive(ToFs)]
#[fs(bound = "T +")]
struct Word<T> {
    #[fs("a")]
    a: T,
    #[fs(skip = true)]
    b: u8,
    #[fs(rename = c)]
    c: u8,
    #[fs(with = "two words")]
    d: u8,
    #[fs(symbol default)]
    e: u8,
    #[fs(bound(FromFS = ""))]
    f: u8,
}

fn main() {}

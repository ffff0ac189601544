use tei_fs::ToFs;

struct Date;

#[derive(ToFs)]
struct Event {
    when: Date,
}

fn main() {}

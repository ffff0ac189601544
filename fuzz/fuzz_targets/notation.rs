//! Any text is parsed without a panic. What parses prints as valid notation, and can be unified.
#![no_main]

use tei_fs::Value;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (left, right) = text.split_once(';').unwrap_or((text, "_"));
    let (Ok(left), Ok(right)) = (left.parse::<Value>(), right.parse::<Value>()) else {
        return;
    };
    let _ = (left.subsumes(&right), left.to_xml());
    for value in left.unify(&right).into_iter().chain([left]) {
        if let Err(error) = value.to_string().parse::<Value>() {
            // A contradiction between a label and the rest of an "all of" may show only now.
            assert_ne!(
                error.code(),
                tei_fs::Code::InvalidNotation,
                "{value}: {error}"
            );
        }
    }
});

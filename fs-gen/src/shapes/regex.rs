//! XML Schema's regular expressions in the syntax of the `regex` crate.

use std::iter::Peekable;
use std::str::Chars;

const NAME_START: &str = r"\p{L}\p{Nl}_:";
const NAME_PART: &str = r"\p{L}\p{Nl}\p{Nd}\p{M}\u00B7_:.\-";

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Regex {
    pub source: String,
    /// Ranges of bytes such that every run of one or more of them matches.
    pub ascii: Vec<(u8, u8)>,
}

/// `pattern` must match the whole value.
pub(super) fn translate(pattern: &str) -> Result<Regex, String> {
    let (mut out, mut chars) = (String::new(), pattern.chars().peekable());
    let (mut depth, mut top_level_pieces) = (0_usize, 0);
    while let Some(c) = chars.next() {
        top_level_pieces += usize::from(depth == 0);
        match c {
            '\\' => out += &escape(&mut chars)?,
            '[' => out += &class(&mut chars, 0)?,
            '.' => out += r"[^\n\r]",
            '^' | '$' => out.extend(['\\', c]),
            '(' if chars.peek() == Some(&'?') => {
                return Err("`(?` has no meaning in XML Schema".to_owned());
            }
            '(' => {
                depth += 1;
                out += "(?:";
            }
            ')' => {
                depth = depth.checked_sub(1).ok_or("a `)` closes nothing")?;
                out.push(c);
            }
            _ => out.push(c),
        }
    }
    let source = format!("^(?:{out})$");
    let regex = regex::Regex::new(&source).map_err(|error| {
        error
            .to_string()
            .lines()
            .last()
            .unwrap_or_default()
            .replace("error: ", "")
    })?;
    let mut ascii: Vec<(u8, u8)> = Vec::new();
    // What one repeated atom matches byte by byte, it matches in any run.
    if top_level_pieces == 2
        && out.ends_with(['+', '*'])
        && !(out.ends_with(r"\+") || out.ends_with(r"\*"))
    {
        for byte in
            (b' '..=b'~').filter(|&byte| regex.is_match(char::from(byte).encode_utf8(&mut [0; 4])))
        {
            match ascii.last_mut() {
                Some((_, last)) if *last + 1 == byte => *last = byte,
                _ => ascii.push((byte, byte)),
            }
        }
    }
    Ok(Regex { source, ascii })
}

/// Reads what follows a backslash. The result may stand inside a class or outside.
fn escape(chars: &mut Peekable<Chars<'_>>) -> Result<String, String> {
    let c = chars.next().ok_or("it ends in a backslash")?;
    let members = match c.to_ascii_lowercase() {
        's' => r" \t\n\r".to_owned(),
        'd' => r"\p{Nd}".to_owned(),
        'w' => r"\p{L}\p{M}\p{N}\p{S}".to_owned(),
        'i' => NAME_START.to_owned(),
        'c' => NAME_PART.to_owned(),
        'p' if chars.next() == Some('{') => {
            property(&chars.take_while(|&c| c != '}').collect::<String>())?
        }
        _ if r"nrt\|.?*+(){}-[]^".contains(c) => return Ok(format!("\\{c}")),
        _ => return Err(format!("`\\{c}` has no meaning in XML Schema")),
    };
    Ok(match c {
        'p' | 'd' if members.starts_with(r"\p") => members,
        _ if c.is_ascii_uppercase() => format!("[^{members}]"),
        _ => format!("[{members}]"),
    })
}

fn property(name: &str) -> Result<String, String> {
    let block = match name.strip_prefix("Is") {
        None => return Ok(format!(r"\p{{{name}}}")),
        Some("BasicLatin") => r"\u0000-\u007F",
        Some("Latin-1Supplement") => r"\u0080-\u00FF",
        Some("LatinExtended-A") => r"\u0100-\u017F",
        Some("LatinExtended-B") => r"\u0180-\u024F",
        Some("IPAExtensions") => r"\u0250-\u02AF",
        Some("CombiningDiacriticalMarks") => r"\u0300-\u036F",
        Some("Greek") => r"\u0370-\u03FF",
        Some("Cyrillic") => r"\u0400-\u04FF",
        Some("Hebrew") => r"\u0590-\u05FF",
        Some("Arabic") => r"\u0600-\u06FF",
        Some(other) => {
            return Err(format!(
                "the block `{other}` is not supported; give its range of characters"
            ));
        }
    };
    Ok(block.to_owned())
}

/// Reads what follows a `[`.
fn class(chars: &mut Peekable<Chars<'_>>, depth: usize) -> Result<String, String> {
    let mut out = String::from(if chars.next_if_eq(&'^').is_some() {
        "[^"
    } else {
        "["
    });
    loop {
        match chars
            .next()
            .filter(|_| depth < 32)
            .ok_or("a `[` is not closed")?
        {
            ']' => return Ok(out + "]"),
            '\\' => out += &escape(chars)?,
            '-' if chars.next_if_eq(&'[').is_some() => {
                let subtracted = class(chars, depth + 1)?;
                chars
                    .next_if_eq(&']')
                    .ok_or("a subtraction must end its class")?;
                return Ok(format!("[{out}]--{subtracted}]"));
            }
            c @ ('&' | '~' | '^' | '[') => out.extend(['\\', c]),
            c => out.push(c),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::translate;

    fn matches(pattern: &str, text: &str) -> bool {
        regex::Regex::new(&translate(pattern).unwrap().source)
            .unwrap()
            .is_match(text)
    }

    #[test]
    fn xml_schema_differs_from_rust() {
        assert!(matches("a|b", "a") && !matches("a|b", "ab"));
        assert!(matches("^a$", "^a$"));
        assert!(matches(r"\S+", "a\u{a0}b") && !matches(r"\S+", "a b"));
        assert!(matches("[a-z-[aeiou]]+", "xyz") && !matches("[a-z-[aeiou]]+", "xaz"));
        assert!(matches("[^a-[b]]", "c") && !matches("[^a-[b]]", "b"));
        assert!(matches(r"\w", "+") && !matches(r"\w", "_"));
        assert!(matches("[a&&b]", "&"));
    }

    #[test]
    fn only_a_repeated_atom_gets_a_fast_path() {
        assert_eq!(translate(r"[^\p{C}\p{Z}]+").unwrap().ascii, [(b'!', b'~')]);
        assert_eq!(
            translate("([a-c]|x)*").unwrap().ascii,
            [(b'a', b'c'), (b'x', b'x')]
        );
        for pattern in ["[a-c]", "ab+", "a|b+", r"a?\+", "[a-c]{1,2}"] {
            assert_eq!(translate(pattern).unwrap().ascii, [], "{pattern}");
        }
    }
}

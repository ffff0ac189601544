//! `xsd:anyURI`: a reference of RFC 2396 and RFC 2732, once spaces and other unsafe characters are escaped.

use std::net::Ipv6Addr;

pub(super) fn is_uri(value: &str) -> bool {
    let (reference, fragment) = value.split_once('#').unwrap_or((value, ""));
    let has_whole_escapes = value.split('%').skip(1).all(|after| {
        after
            .as_bytes()
            .get(..2)
            .is_some_and(|digits| digits.iter().all(u8::is_ascii_hexdigit))
    });
    has_whole_escapes
        && !fragment.contains('#')
        && is_reference(reference, reference.len() < value.len())
}

fn is_reference(reference: &str, has_fragment: bool) -> bool {
    let hierarchy = match reference.split_once(':') {
        Some((scheme, rest)) if !scheme.contains(['/', '?']) => {
            let in_scheme = |c: char| c.is_ascii_alphanumeric() || matches!(c, '+' | '-' | '.');
            if !scheme.starts_with(|c: char| c.is_ascii_alphabetic())
                || !scheme.chars().all(in_scheme)
            {
                return false;
            }
            if !rest.starts_with('/') {
                return !rest.is_empty();
            }
            rest
        }
        _ => reference,
    };
    let before_query = hierarchy.split('?').next().unwrap_or_default();
    match before_query.strip_prefix("//") {
        Some(rest) => {
            let (authority, path) = rest.split_once('/').unwrap_or((rest, ""));
            (hierarchy != "//" || has_fragment)
                && is_authority(authority)
                && !path.contains(['[', ']'])
        }
        None => !before_query.contains(['[', ']']),
    }
}

/// Brackets may stand only around an IPv6 address.
fn is_authority(authority: &str) -> bool {
    let host = authority
        .split_once('@')
        .filter(|(user, _)| !user.contains(['[', ']']))
        .map_or(authority, |(_, host)| host);
    match host.strip_prefix('[').and_then(|rest| rest.split_once(']')) {
        Some((address, port)) => {
            let is_port = |digits: &str| digits.bytes().all(|byte| byte.is_ascii_digit());
            address.parse::<Ipv6Addr>().is_ok()
                && (port.is_empty() || port.strip_prefix(':').is_some_and(is_port))
        }
        None => !host.contains(['[', ']']),
    }
}

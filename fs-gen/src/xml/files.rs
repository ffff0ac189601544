//! Finding and decoding files.

use std::path::{Path, PathBuf};

use crate::error::{Error, Place, Result};

/// Reads a file in the encoding that its byte order mark or its XML declaration names.
pub(super) fn read_file(path: &Path) -> Result<String> {
    let bytes =
        std::fs::read(path).map_err(|e| Error::in_file(path, format!("cannot be read: {e}")))?;
    let (encoding, mark) = encoding_rs::Encoding::for_bom(&bytes)
        .unwrap_or_else(|| (declared_encoding(&bytes).unwrap_or(encoding_rs::UTF_8), 0));
    let (text, malformed) = encoding.decode_without_bom_handling(&bytes[mark..]);
    if malformed {
        let sound = text
            .split(char::REPLACEMENT_CHARACTER)
            .next()
            .unwrap_or_default();
        let place = Place {
            file: path.into(),
            line: sound.matches('\n').count() + 1,
        };
        return Err(place.error(format!("these bytes are not {}", encoding.name())));
    }
    Ok(text.into_owned())
}

fn declared_encoding(bytes: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    let declaration = bytes
        .strip_prefix(b"<?xml ")?
        .split(|&byte| byte == b'>')
        .next()?;
    let (_, rest) = std::str::from_utf8(declaration)
        .ok()?
        .split_once("encoding")?;
    let label = rest.split(['"', '\'']).nth(1)?;
    encoding_rs::Encoding::for_label(label.as_bytes()).map(encoding_rs::Encoding::output_encoding)
}

/// The local file that `href` names, seen from the file `base`.
pub(super) fn local_path(base: &Path, href: &str) -> Result<PathBuf, String> {
    let decoded = percent_encoding::percent_decode_str(href).decode_utf8_lossy();
    let local = decoded.strip_prefix("file://").unwrap_or(&decoded);
    if local.contains("://") {
        return Err(format!(
            "`{href}` is not a local file, and nothing is downloaded: name a copy on disk"
        ));
    }
    Ok(base.parent().unwrap_or(base).join(local))
}

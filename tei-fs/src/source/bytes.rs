//! Reading bytes within limits, gzipped or not.

use std::io::{self, Read, Write};

use flate2::Compression;
use flate2::bufread::GzDecoder;
use flate2::write::GzEncoder;

use crate::diagnostic::{Code, Error, Message, Place};

/// The most bytes that one file may have, packed or unpacked.
const MAX_SIZE: u64 = 8 << 30;
/// Packed data may unpack to this many times its size, or to `UNPACKED_ALLOWANCE` if that is more.
const MAX_RATIO: u64 = 400;
const UNPACKED_ALLOWANCE: u64 = 256 << 20;

const GZIP_MAGIC: &[u8] = &[0x1F, 0x8B];

/// Reads to the end, into a buffer that starts with room for `expected` bytes.
pub(crate) fn read_all(name: &str, input: impl Read, expected: u64) -> Result<Vec<u8>, Error> {
    if expected > MAX_SIZE {
        return Err(too_large(name));
    }

    // One byte more, so that finding the end does not double the buffer.
    let mut bytes = Vec::new();
    let room = usize::try_from(expected + 1).map_err(|_| too_large(name))?;
    bytes
        .try_reserve_exact(room)
        .map_err(|cause| Error::io(name, cause))?;
    let read = input.take(MAX_SIZE + 1).read_to_end(&mut bytes);
    read.map_err(|cause| Error::io(name, cause))?;

    if bytes.len() as u64 > MAX_SIZE {
        return Err(too_large(name));
    }
    Ok(bytes)
}

/// The most that this many packed bytes may unpack to.
pub(super) fn unpacked_limit(packed: u64) -> u64 {
    packed.saturating_mul(MAX_RATIO).max(UNPACKED_ALLOWANCE)
}

/// Unpacks the bytes if they are gzipped, whatever the file is called.
pub(super) fn decompress(name: &str, bytes: Vec<u8>) -> Result<Vec<u8>, Error> {
    if !bytes.starts_with(GZIP_MAGIC) {
        return Ok(bytes);
    }
    gunzip(
        name,
        &bytes,
        unpacked_limit(bytes.len() as u64).min(MAX_SIZE),
    )
}

fn gunzip(name: &str, bytes: &[u8], limit: u64) -> Result<Vec<u8>, Error> {
    // The trailer gives the size, so that the buffer need not grow by doubling.
    let stated = bytes
        .last_chunk()
        .map_or(0, |size| u32::from_le_bytes(*size));
    let mut unpacked = Vec::new();
    let _ = unpacked.try_reserve_exact(limit.min(stated.into()) as usize + 1);

    // A file may have several members. Tapes and some archivers pad it with zeros after the last.
    let mut rest = bytes;
    while rest.iter().any(|&byte| byte != 0) {
        let room = limit + 1 - unpacked.len() as u64;
        let read = GzDecoder::new(&mut rest)
            .take(room)
            .read_to_end(&mut unpacked);
        read.map_err(|cause| Error::io(name, format_args!("broken gzip: {cause}")))?;
        if unpacked.len() as u64 > limit {
            return Err(unpacks_too_far(name));
        }
    }
    Ok(unpacked)
}

pub(crate) fn compress(bytes: &[u8]) -> io::Result<Vec<u8>> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes)?;
    encoder.finish()
}

fn too_large(name: &str) -> Error {
    let cause = format!("the file is larger than {} GiB", MAX_SIZE >> 30);
    refusal(
        name,
        Message::new(Code::LimitExceeded, cause).with_help("split it"),
    )
}

pub(super) fn unpacks_too_far(name: &str) -> Error {
    let cause = format!("the file unpacks to over {MAX_RATIO} times its size");
    let message =
        Message::new(Code::LimitExceeded, cause).with_help("unpack it first if that is meant");
    refusal(name, message)
}

fn refusal(name: &str, message: Message) -> Error {
    message.into_error().at(Place::in_text(name, "", 0))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn gzip_may_unpack_right_up_to_its_limit() {
        let two_members = compress(&[b' '; 500]).unwrap().repeat(2);
        assert_eq!(gunzip("a", &two_members, 1000).unwrap(), [b' '; 1000]);
        let error = gunzip("a", &two_members, 999).unwrap_err();
        assert_eq!(error.code(), Code::LimitExceeded);
    }

    #[test]
    fn the_limits_are_those_of_the_manual() {
        assert_eq!(unpacked_limit(1), 256 << 20);
        assert_eq!(unpacked_limit(1 << 20), 400 << 20);

        let error = read_all("a", io::empty(), (8 << 30) + 1).unwrap_err();
        assert_eq!(error.code(), Code::LimitExceeded);
    }
}

//! Recognises what is not comma- or tab-separated UTF-8, so that it is refused by name rather than
//! misread.

use std::io::{Cursor, Read};

use super::Input;
use crate::error::Fault;

pub(crate) const BYTE_ORDER_MARK: &[u8] = b"\xef\xbb\xbf";

/// Enough for every signature below, and to meet a zero byte in most other binary files.
const HEAD_BYTES: u64 = 256;

/// Checks the start of `input`, and returns it without its byte-order mark.
pub(super) fn plain_text(mut input: Input) -> Result<Input, Fault> {
    let mut head = Vec::new();
    input.by_ref().take(HEAD_BYTES).read_to_end(&mut head)?;
    let head = head.strip_prefix(BYTE_ORDER_MARK).unwrap_or(&head);
    match other_format(head) {
        Some((what, fix)) => Err(Fault::Unsupported { what, fix }),
        None => Ok(Box::new(Cursor::new(head.to_vec()).chain(input))),
    }
}

fn other_format(head: &[u8]) -> Option<(&'static str, &'static str)> {
    const CONVERT: &str = "convert it to CSV";
    Some(match head.trim_ascii_start() {
        [0x1f, 0x8b, ..] => (
            "gzip",
            "unpack it, or pipe it through `gzip -dc` and give - as the file",
        ),
        [b'P', b'K', 3, 4, ..] => (
            "a zip archive or a workbook",
            "unpack it, or save it as CSV",
        ),
        [b'P', b'A', b'R', b'1', 0x15, ..] => ("Parquet", CONVERT),
        [0xff, 0xfe, ..] | [0xfe, 0xff, ..] => ("UTF-16", "save the file as UTF-8"),
        [b'{', ..] | [b'[', b'{' | b'[' | b'\r' | b'\n', ..] => ("JSON or GeoJSON", CONVERT),
        [b'<', b'?' | b'!', ..] => ("XML or HTML", CONVERT),
        _ if head.contains(&0) => ("binary data or UTF-16", "save the table as CSV in UTF-8"),
        _ => return None,
    })
}

/// The separator that is commonest outside quotes in the header.
pub(super) fn separator(header: &[u8]) -> Result<u8, Fault> {
    let count = |separator: u8| {
        let unquoted = header.split(|&byte| byte == b'"').step_by(2).flatten();
        unquoted.filter(|&&byte| byte == separator).count()
    };
    let (commas, tabs) = (count(b','), count(b'\t'));
    if count(b';') > commas.max(tabs) {
        return Err(Fault::Unsupported {
            what: "cells separated by semicolons",
            fix: "save the file with commas or tabs between cells, and points in decimals",
        });
    }
    Ok(if tabs > 0 && tabs >= commas {
        b'\t'
    } else {
        b','
    })
}

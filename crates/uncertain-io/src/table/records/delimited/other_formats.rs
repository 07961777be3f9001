//! Recognises what is not delimited text, so that it is refused by name rather than misread.

use crate::diagnostic::{CauseResult, ErrorCause};
use crate::input::{BYTE_ORDER_MARK, gzip};

/// Checks the first bytes of a file that has been unpacked and decoded.
pub(super) fn check_is_text(head: &[u8]) -> CauseResult<()> {
    match other_format(head.strip_prefix(BYTE_ORDER_MARK).unwrap_or(head)) {
        Some((what, fix)) => Err(ErrorCause::unsupported(what, fix)),
        None => Ok(()),
    }
}

fn other_format(head: &[u8]) -> Option<(&'static str, &'static str)> {
    const CONVERT: &str = "convert it to CSV";
    const UNPACK: &str = "unpack it, or pack it with gzip instead";
    Some(match head.trim_ascii_start() {
        _ if head.starts_with(gzip::MAGIC) => ("gzip within gzip", "unpack it once"),
        [b'P', b'K', 3, 4, ..] => (
            "a zip archive or a workbook",
            "unpack it, or save it as CSV",
        ),
        [0xd0, 0xcf, 0x11, 0xe0, ..] => ("an Excel workbook", "save it as CSV"),
        [0x28, 0xb5, 0x2f, 0xfd, ..] => ("Zstandard", UNPACK),
        [0xfd, b'7', b'z', b'X', b'Z', ..] => ("xz", UNPACK),
        [b'B', b'Z', b'h', _, b'1', b'A', b'Y', ..] => ("bzip2", UNPACK),
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => ("UTF-32", "save the file as UTF-8"),
        [b'{', ..] | [b'[', b'{' | b'[' | b'\r' | b'\n', ..] => (
            "JSON that is not made of objects",
            "give each row as an object, with its names in double quotes",
        ),
        [b'<', b'?' | b'!', ..] => ("XML or HTML", CONVERT),
        _ if is_binary(head) => ("binary data or UTF-32", "save the table as CSV in UTF-8"),
        _ => return None,
    })
}

/// Zeros may pad the text of a cell, but not a header.
fn is_binary(head: &[u8]) -> bool {
    let mut first_line = head.iter().take_while(|byte| !b"\r\n".contains(byte));
    first_line.any(|&byte| byte == 0)
        || (head.contains(&0) && head.iter().any(|byte| (1..9).contains(byte)))
}

//! Text in any encoding becomes UTF-8.
//!
//! Code pages agree with ASCII on line endings, so they are decoded a line at a time, and a file may
//! show that it is not UTF-8 on its last line. UTF-16 is decoded as a stream, before anything else.

use std::fmt;
use std::io::{self, BufRead, BufReader, Cursor, ErrorKind, Read};
use std::str::FromStr;

use encoding_rs::{DecoderResult, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::ByteStream;
use crate::diagnostic::quote;

/// A character encoding.
///
/// It parses from any label in the WHATWG Encoding Standard, or from the number of a Windows code
/// page: `"latin1"`, `"windows-1251"`, `"gbk"`, `"cp932"`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(&'static encoding_rs::Encoding);

/// The text is not the name of an [`Encoding`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{} is not a known encoding; use one such as utf-8, utf-16le, windows-1252, windows-1251, gbk, shift_jis or euc-kr", quote(.0))]
pub struct UnknownEncoding(String);

impl FromStr for Encoding {
    type Err = UnknownEncoding;

    fn from_str(text: &str) -> Result<Self, UnknownEncoding> {
        let name = text.trim().to_ascii_lowercase();
        let label = match name.strip_prefix("cp").unwrap_or(&name) {
            "874" => "windows-874",
            "932" => "shift_jis",
            "936" => "gbk",
            "949" => "euc-kr",
            "950" => "big5",
            "65001" => "utf-8",
            page if page.starts_with("125") => &format!("windows-{page}"),
            _ => &name,
        };
        encoding_rs::Encoding::for_label(label.as_bytes())
            .map(Self)
            .filter(|encoding| encoding.0.is_ascii_compatible() || encoding.is_utf16())
            .ok_or_else(|| UnknownEncoding(text.to_owned()))
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0.name())
    }
}

impl Encoding {
    pub(crate) const UTF_8: Self = Self(UTF_8);

    /// The encoding that a byte-order mark at the start of `head` declares.
    pub(crate) fn marked(head: &[u8]) -> Option<Self> {
        encoding_rs::Encoding::for_bom(head).map(|(encoding, _)| Self(encoding))
    }

    /// The UTF-16 in which `head` is mostly ASCII, with no control characters.
    pub(crate) fn unmarked_utf16(head: &[u8]) -> Option<Self> {
        let fits = |unit: fn([u8; 2]) -> u16| {
            let units = head.as_chunks().0.iter().map(|&pair| unit(pair));
            let ascii = units.clone().filter(|&unit| unit < 0x80).count();
            4 * ascii > head.len() && units.clone().all(|unit| unit >= u16::from(b'\t'))
        };
        let little = fits(u16::from_le_bytes).then_some(UTF_16LE);
        let big = fits(u16::from_be_bytes).then_some(UTF_16BE);
        little.or(big).map(Self)
    }

    pub(crate) fn is_utf16(self) -> bool {
        self.0 == UTF_16LE || self.0 == UTF_16BE
    }

    /// `line` in UTF-8, unless it is not valid in this encoding.
    pub(crate) fn decode(self, line: &[u8]) -> Option<String> {
        let text = (self.0).decode_without_bom_handling_and_without_replacement(line);
        text.map(Into::into)
    }
}

/// `line` with each byte that is not UTF-8 read as windows-1252, unless it is plainly in another
/// script: Western words never have four accented letters in a row, nor the bytes below, which are
/// unassigned or rare there and lead the commonest Japanese characters.
pub(crate) fn as_western(line: &[u8]) -> Option<String> {
    let is_foreign = |byte: &u8| matches!(byte, 0x81..=0x83 | 0x8d | 0x8f | 0x90 | 0x9d);
    if line.split(u8::is_ascii).any(|run| run.len() >= 4) {
        return None;
    }
    let mut text = String::new();
    for chunk in line.utf8_chunks() {
        if chunk.invalid().iter().any(is_foreign) {
            return None;
        }
        text += chunk.valid();
        text += &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0;
    }
    Some(text)
}

/// A stream of UTF-16, read as UTF-8.
pub(crate) struct Utf16 {
    input: BufReader<ByteStream>,
    /// `None` after the end.
    decoder: Option<encoding_rs::Decoder>,
    decoded: Cursor<Vec<u8>>,
}

impl Utf16 {
    pub(crate) fn new(input: ByteStream, encoding: Encoding) -> Self {
        Self {
            input: BufReader::new(input),
            decoder: Some(encoding.0.new_decoder_with_bom_removal()),
            decoded: Cursor::default(),
        }
    }
}

impl Read for Utf16 {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let (Some(decoder), []) = (&mut self.decoder, self.decoded.fill_buf()?) {
            let bytes = self.input.fill_buf()?;
            let is_last = bytes.is_empty();
            // Two bytes give at most three, and a character left over from before at most four.
            let mut text = vec![0; 2 * bytes.len() + 8];
            let (result, read, written) =
                decoder.decode_to_utf8_without_replacement(bytes, &mut text, is_last);
            if let DecoderResult::Malformed(..) = result {
                let cause = "the UTF-16 text is damaged or cut short; save the file again";
                return Err(io::Error::new(ErrorKind::InvalidData, cause));
            }
            self.input.consume(read);
            text.truncate(written);
            self.decoded = Cursor::new(text);
            self.decoder.take_if(|_| is_last);
        }
        self.decoded.read(buffer)
    }
}

pub(crate) const BYTE_ORDER_MARK: &[u8] = b"\xef\xbb\xbf";

//! Quoted cells, in which a quote is written twice.

use std::ops::Range;

use memchr::memchr;

pub(super) const QUOTE: u8 = b'"';

/// The first quote at or after `from` that is not one of a pair.
pub(super) fn closing_quote(text: &[u8], mut from: usize) -> Option<usize> {
    loop {
        let quote = from + memchr(QUOTE, &text[from..])?;
        if text.get(quote + 1) != Some(&QUOTE) {
            return Some(quote);
        }
        from = quote + 2;
    }
}

/// Turns each pair of quotes in `cell` into one, in place, and returns the shorter cell.
pub(super) fn undouble_quotes(text: &mut [u8], cell: Range<usize>) -> Range<usize> {
    let (mut read, mut written) = (cell.start, cell.start);
    while read < cell.end {
        let byte = text[read];
        text[written] = byte;
        written += 1;
        read += 1 + usize::from(byte == QUOTE);
    }
    cell.start..written
}

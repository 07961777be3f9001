//! Cells that are separated, and perhaps aligned, by spaces.
//!
//! Such a row cannot show an empty cell, and a name may hold a space. So it is divided at every gap,
//! or else only at the wide ones, and is refused if neither gives as many cells as the header has.

use std::ops::Range;

use super::quotes::{QUOTE, closing_quote};

/// The cells of a row in a table of this `width`, or of the header if that is 0. The last header
/// starts at `last_column`.
pub(super) fn split(text: &[u8], width: usize, last_column: usize) -> Vec<Range<usize>> {
    let words = words(text);
    if width == 0 {
        // A unit belongs to the name before it.
        return join(&words, |_, word| b"([".contains(&text[word.start]));
    }
    let phrases = join(&words, |gap, _| gap == 1);
    // In `site 5   11.2   47.1` under `id  x  y  radius` the count is right, but only by chance.
    let is_aligned = (2..words.len()).contains(&phrases.len());
    let stops_short = is_aligned && text.trim_ascii_end().len() < last_column;
    if phrases.len() == width || stops_short {
        phrases
    } else {
        words
    }
}

fn words(text: &[u8]) -> Vec<Range<usize>> {
    let (mut words, mut start) = (Vec::new(), 0);
    while start < text.len() {
        let quoted = (text[start] == QUOTE).then(|| closing_quote(text, start + 1));
        let from = quoted.flatten().unwrap_or(start);
        let length = text[from..].iter().position(u8::is_ascii_whitespace);
        let end = length.map_or(text.len(), |length| from + length);
        words.extend((end > start).then_some(start..end));
        start = end + 1;
    }
    words
}

/// Joins each word to the one before if `belongs`, which is given the gap between them.
fn join(
    words: &[Range<usize>],
    belongs: impl Fn(usize, &Range<usize>) -> bool,
) -> Vec<Range<usize>> {
    let mut joined: Vec<Range<usize>> = Vec::new();
    for word in words {
        match joined.last_mut() {
            Some(last) if belongs(word.start - last.end, word) => last.end = word.end,
            _ => joined.push(word.clone()),
        }
    }
    joined
}

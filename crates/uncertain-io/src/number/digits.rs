//! Up to 15 bytes that are digits, but for at most one decimal mark.

/// The digits as a whole number, and how many of them follow the `mark`.
#[inline(always)]
pub(super) fn read(text: &[u8], mark: u8) -> Option<(i64, usize)> {
    by_words(text, mark).or_else(|| by_bytes(text, mark))
}

#[inline]
fn by_bytes(text: &[u8], mark: u8) -> Option<(i64, usize)> {
    let (mut whole, mut places) = (0, None);
    for (place, &byte) in text.iter().enumerate() {
        match byte.wrapping_sub(b'0') {
            digit @ 0..=9 => whole = 10 * whole + i64::from(digit),
            _ if byte == mark && places.is_none() => places = Some(text.len() - place - 1),
            _ => return None,
        }
    }
    Some((whole, places.unwrap_or(0)))
}

/// The same for eight bytes or more with the mark among the last eight, as most coordinates are. It
/// has no loop, whose end the processor could not predict.
#[inline(always)]
fn by_words(text: &[u8], mark: u8) -> Option<(i64, usize)> {
    let values = |bytes: &[u8; 8]| u64::from_le_bytes(*bytes) ^ in_each_byte(b'0');
    let tail = values(text.last_chunk()?);
    // The bytes before the tail, with zeros in front.
    let head = values(text.first_chunk()?) << 8 << (8 * (15 - text.len()));
    let place = non_digits(tail).trailing_zeros() as usize / 8;
    let places = 7_usize.checked_sub(place)?;
    // What is before the mark moves one byte on, and covers it.
    let fraction = u64::MAX << 8 << (8 * place);
    let tail = ((tail << 8 | head >> 56) & !fraction) | (tail & fraction);
    let head = head << 8;
    let is_number =
        text[text.len() - places - 1] == mark && non_digits(head) | non_digits(tail) == 0;
    let whole = || 100_000_000 * eight_digits(head) + eight_digits(tail);
    is_number.then(|| (whole(), places))
}

const fn in_each_byte(byte: u8) -> u64 {
    u64::from_le_bytes([byte; 8])
}

/// The top bit of each byte that is above 9, and perhaps of some that follow one.
#[inline]
fn non_digits(word: u64) -> u64 {
    (word | word.wrapping_add(in_each_byte(0x80 - 10))) & in_each_byte(0x80)
}

/// The number whose digits are these bytes, from the lowest byte on. Each step joins neighbours.
#[inline]
fn eight_digits(digits: u64) -> i64 {
    let pairs = (10 * digits + (digits >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (100 * pairs + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
    ((10_000 * fours + (fours >> 32)) & 0xffff_ffff) as i64
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_give_what_bytes_give() {
        for digits in [b"908172635445362", b"999999999999999"] {
            for (length, places) in (8..=15).flat_map(|length| (0..8).map(move |at| (length, at))) {
                let mut text = digits[..length].to_vec();
                text[length - places - 1] = b',';
                assert_eq!(by_words(&text, b','), Some(by_bytes(&text, b',').unwrap()));
                for (place, stray) in
                    (0..length).flat_map(|at| (0..=255).map(move |byte| (at, byte)))
                {
                    let mut text = text.clone();
                    text[place] = stray;
                    assert_eq!(read(&text, b','), by_bytes(&text, b','), "{text:?}");
                }
            }
        }
    }
}

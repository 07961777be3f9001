//! The fast path for a line that is ASCII and has no quotes, as most are: one pass finds both
//! its end and its cells.

use super::cells::SplitRow;
use super::quotes::QUOTE;
use crate::input::LineReader;

/// As many bytes as a `u64` has bits.
const BLOCK_BYTES: usize = 64;

impl SplitRow {
    /// Takes and divides the next line, if it is plain and wholly in the buffer. Otherwise it returns
    /// false, and the line is still to be read.
    #[inline]
    pub(super) fn take_plain_line(&mut self, lines: &mut LineReader) -> bool {
        if self.separator == b' ' {
            return false;
        }
        self.text.clear();
        self.cells.clear();
        self.is_suspect = false;
        let mut start = 0;
        for (index, block) in lines.buffered().as_chunks().0.iter().enumerate() {
            self.text.extend_from_slice(block);
            let mut marks = marks_in(block, self.separator);
            while marks != 0 {
                let place = marks.trailing_zeros() as usize;
                let end = BLOCK_BYTES * index + place;
                self.cells.push(start..end);
                match block[place] {
                    b'\n' | b'\r' => {
                        self.text.truncate(end);
                        lines.pass(end);
                        return true;
                    }
                    byte if byte == self.separator => {
                        (start, marks) = (end + 1, marks & (marks - 1))
                    }
                    _ => return false,
                }
            }
        }
        false
    }
}

/// A bit for each byte that is the separator, a quote, a control character or beyond ASCII.
#[inline]
fn marks_in(block: &[u8; BLOCK_BYTES], separator: u8) -> u64 {
    // Multiplying by this moves the lowest bit of each byte into the top byte, in order.
    const GATHER: u64 = 0x0102_0408_1020_4080;
    let mut flags = [0; BLOCK_BYTES];
    for (flag, &byte) in flags.iter_mut().zip(block) {
        *flag = u8::from((byte == separator) | (byte == QUOTE) | !(0x20..0x80).contains(&byte));
    }
    (flags.as_chunks().0.iter().rev()).fold(0, |marks, &eight| {
        marks << 8 | u64::from_le_bytes(eight).wrapping_mul(GATHER) >> 56
    })
}

#[cfg(test)]
mod tests {
    use std::io::Cursor;

    use super::*;
    use crate::FileOptions;

    /// Each row with its line and the bytes read by then, and how many took the fast path.
    fn rows(text: &[u8], separator: u8, uses_fast_path: bool) -> (Vec<String>, usize) {
        let mut lines = LineReader::new(Box::new(Cursor::new(text.to_vec())), &FileOptions::new());
        let mut row = SplitRow {
            separator,
            ..SplitRow::default()
        };
        let (mut rows, mut short) = (Vec::new(), 0);
        loop {
            if uses_fast_path && row.take_plain_line(&mut lines) {
                short += 1;
            } else {
                row.text.clear();
                if !lines.append_to(&mut row.text).unwrap() || row.split(Some(&mut lines)).is_err()
                {
                    return (rows, short);
                }
            }
            let cells: Vec<_> = row.iter().collect();
            rows.push(format!("{} {} {cells:?}", lines.number, lines.bytes_read));
        }
    }

    quickcheck::quickcheck! {
        fn the_fast_path_gives_the_same_rows(choices: Vec<u8>, has_tabs: bool) -> bool {
            let long = "0123456789".repeat(5);
            let pieces = [",", ",", "\t", "\n", "\n", "\r", "\r\n", "a", " ", &long, "\"", "é", "\x1a"];
            let body: String = choices.iter().map(|&choice| pieces[usize::from(choice) % pieces.len()]).collect();
            let text = format!("header\nrow\n{body}{long}{long}");
            let [full, short] = [false, true].map(|way| rows(text.as_bytes(), if has_tabs { b'\t' } else { b',' }, way));
            full.0 == short.0 && short.1 > 0
        }
    }
}
